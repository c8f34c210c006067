import pytest

from metacat.catalog.storage.cluster.config import read_config, write_loopback_config
from metacat.errors import CatalogError

GOOD = "version: 1\ncoordinator: 127.0.0.1:9306\nshards: [127.0.0.1:9308, 127.0.0.1:9310]\n"


def test_records_never_change_shard(tmp_path):
    """The hash is part of the stored format."""
    write_loopback_config(tmp_path, 4, 9306)
    cluster = read_config(tmp_path)
    assert "".join(cluster.shard_of(f"r{n}").name[-1] for n in range(12)) == "213244123213"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    (tmp_path / "cluster.yaml").write_text(GOOD, encoding=encoding, newline="\r\n")
    assert [server.port for server in read_config(tmp_path).servers] == [9308, 9310, 9306]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "version: 1"),
        (GOOD.replace("version: 1", "version: 2"), "newer Metacat"),
        (GOOD + "timeuot: 4\n", "timeuot"),
        (GOOD + "timeout: soon\n", "timeout must be seconds"),
        (GOOD + "timeout: [\n", "line 5"),
        (GOOD.replace(":9310", ""), "shard 2 must be HOST:PORT"),
        (GOOD.replace("9310", "9309"), "shard 1 and shard 2 both need port 9309"),
        (GOOD.replace("127.0.0.1:9306", '"a\\nlisten = b:1"'), "coordinator must be HOST:PORT"),
        ("version: 1\nshards: []\n", "at least one"),
    ],
)
def test_a_fault_is_named(tmp_path, text, cause):
    (tmp_path / "cluster.yaml").write_text(text)
    with pytest.raises(CatalogError, match=rf"cluster\.yaml.*{cause}"):
        read_config(tmp_path)

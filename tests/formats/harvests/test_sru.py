import shutil
import socket
import subprocess
import time

import pymarc
import pytest

from metacat.errors import InputError
from metacat.formats import read as read_location
from metacat.formats.items import Problem, ReadOptions
from metacat.model import Record

DIAGNOSTIC = "<diagnostic><uri>info:srw/diagnostic/1/10</uri><message>Bad</message></diagnostic>"
ZEBRA_FILES = {
    "zebra.cfg": (
        "profilePath: .:/usr/share/idzebra-2.0/tab\nattset: bib1.att\n"
        "recordType: grs.marcxml.tides\nstoreData: 1\nencoding: UTF-8\n"
    ),
    "tides.abs": (
        "name tides\nattset bib1.att\nmarc usmarc.mar\nencoding UTF-8\n"
        "esetname F @\nmelm 245 Title:w\n"
    ),
    "cql.properties": (
        "set.cql = info:srw/cql-context-set/1/cql-v1.2\nindex.cql.serverChoice = 1=4\n"
        "index.cql.allRecords = 1=_ALLRECORDS 2=103\nrelation.eq = 2=3\nrelation.scr = 2=3\n"
        "position.any = 3=3\nstructure.* = 4=1\n"
    ),
    "server.xml": """<yazgfs><server><config>zebra.cfg</config><cql2rpn>cql.properties</cql2rpn>
        <retrievalinfo><retrieval syntax="xml" name="marcxml"><backend syntax="usmarc" name="F">
        <marc inputformat="marc" outputformat="marcxml" inputcharset="utf-8"/>
        </backend></retrieval></retrievalinfo></server></yazgfs>""",
}


def reply(total, *payloads, more=""):
    records = "".join(f"<s:record><s:recordData>{p}</s:recordData></s:record>" for p in payloads)
    return (
        '<s:searchRetrieveResponse xmlns:s="http://www.loc.gov/zing/srw/">'
        f"<s:numberOfRecords>{total}</s:numberOfRecords><s:records>{records}</s:records>{more}"
        "</s:searchRetrieveResponse>"
    )


def read(location):
    return list(read_location(location, ReadOptions()))[1:]


def test_paging_with_and_without_a_next_position(serve, marcxml):
    onward = "<s:nextRecordPosition>3</s:nextRecordPosition>"
    server = serve(
        reply(4, marcxml(1), marcxml(2), more=onward), reply(4, marcxml(3)), reply(4, marcxml(4))
    )
    found = read(server.address + "?operation=searchRetrieve&query=a%20b")
    assert [record.id for record in found] == ["1", "2", "3", "4"]
    assert [asked.get("startRecord") for asked in server.asked] == [None, "3", "4"]
    assert {asked["query"] for asked in server.asked} == {"a b"}


def test_no_hits(serve):
    assert read("sru:" + serve(reply(0)).address) == []


def test_a_record_that_the_server_cannot_send_is_reported(serve, marcxml):
    record, problem = read("sru:" + serve(reply(2, DIAGNOSTIC, marcxml(2))).address)
    assert (record.id, problem) == ("2", Problem("page 1", "the server reported: Bad", True))


def test_a_later_page_of_only_diagnostics_does_not_end_the_harvest(serve, marcxml):
    server = serve(reply(3, marcxml(1)), reply(3, DIAGNOSTIC), reply(3, marcxml(3)))
    assert [type(item) for item in read("sru:" + server.address)] == [Record, Problem, Record]


def test_a_server_that_stops_part_way_says_how_to_get_the_rest(serve, marcxml):
    stop = DIAGNOSTIC.replace("/10", "/61")
    server = serve(reply(5, marcxml(1), marcxml(2)), reply(0, more=stop))
    *kept, problem = read("sru:" + server.address)
    assert [record.id for record in kept] == ["1", "2"]
    assert "after 2 of 5" in problem.cause
    assert "divide the query" in problem.cause


def test_a_remark_beside_good_records_is_no_skipped_record(serve, marcxml):
    record, problem = read("sru:" + serve(reply(1, marcxml(1), more=DIAGNOSTIC)).address)
    assert (record.id, problem.skipped, problem.is_harmless) == ("1", False, True)


def test_faults_of_the_server(serve, marcxml):
    for replies, message in [
        ([reply(0, more=DIAGNOSTIC)], "refused: Bad"),
        ([reply(5, DIAGNOSTIC, DIAGNOSTIC)], "refused: Bad"),
        ([reply(5, marcxml(1)), reply(5)], "only 1 of 5"),
        ([reply(5, marcxml(1))], "same page"),
    ]:
        with pytest.raises(InputError, match=message):
            read("sru:" + serve(*replies).address)


@pytest.fixture(scope="module")
def zebra(tmp_path_factory):
    """The address of a real Zebra server on loopback that holds 230 records."""
    if not (shutil.which("zebraidx") and shutil.which("zebrasrv")):
        pytest.skip("Zebra is not installed")
    folder = tmp_path_factory.mktemp("zebra")
    for name, text in ZEBRA_FILES.items():
        (folder / name).write_text(text)
    with (folder / "tides.mrc").open("wb") as file:
        for number in range(230):
            title = pymarc.Subfield("a", f"Marées {'odd' if number % 2 else 'even'}")
            fields = [pymarc.Field("001", data=str(number)), pymarc.Field("245", subfields=[title])]
            leader = "00000nam a2200000   4500"
            file.write(pymarc.Record(fields=fields, leader=leader, force_utf8=True).as_marc())
    subprocess.run(["zebraidx", "update", "tides.mrc"], cwd=folder, check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = ["zebrasrv", "-S", "-l", "log", "-f", "server.xml", f"tcp:127.0.0.1:{port}"]
    with subprocess.Popen(command, cwd=folder) as server:
        try:
            wait_for(port)
            yield f"http://127.0.0.1:{port}/Default"
        finally:
            server.kill()


def wait_for(port):
    for _ in range(200):
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    pytest.fail("Zebra did not start")


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ("", range(230)),
        ("?query=odd&maximumRecords=50&version=1.1", range(1, 230, 2)),
        ("?query=even&version=2.0", range(0, 230, 2)),
        ("?query=even&recordPacking=string", range(0, 230, 2)),
        ("?x-pquery=@attr 1=4 odd", range(1, 230, 2)),
        ("?query=absent", ()),
    ],
)
def test_a_real_zebra_server(zebra, query, numbers):
    found = read(f"sru:{zebra}{query}")
    assert [item for item in found if not isinstance(item, Record)] == []
    assert [record.title for record in found if "Marées" not in record.title] == []
    assert sorted(int(record.id) for record in found) == list(numbers)


def test_zebra_explains_a_bad_query(zebra):
    with pytest.raises(InputError, match="refused: Query syntax error"):
        read(f"sru:{zebra}?query=(odd")

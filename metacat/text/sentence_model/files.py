"""Which of a model's files are needed, and what they say about using it.

The layout is that of Hugging Face and sentence-transformers. Only data files are ever chosen:
no Python, and no pickled weights.
"""

import json
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from xxhash import xxh3_128

from metacat.errors import InputError

_IN_A_MODULE = r"(?:\d+_\w+/)?"
_SETTINGS = re.compile(
    r"README\.md|modules\.json|config_sentence_transformers\.json|"
    rf"{_IN_A_MODULE}(?:sentence_\w+_|tokenizer_)?config\.json"
)
_TORCH_DATA = re.compile(
    rf"{_IN_A_MODULE}(?:model[\w-]*\.safetensors(?:\.index\.json)?|\w[\w.]*\.model|merges\.txt|"
    r"vocab\.(?:txt|json)|(?:tokenizer|special_tokens_map|added_tokens)\.json)"
)
_EXPORTS = ("onnx/model_quantized.onnx", "onnx/model.onnx")
_KNOWN_MODULE = re.compile(
    r"sentence_transformers(?:\.\w+)*\.(Transformer|Pooling|Normalize|Dense|LayerNorm)"
)
_MODULES_OF_AN_EXPORT = {"Transformer", "Pooling", "Normalize"}
# By their older and newer names. A sum has the direction of the mean, whatever divides it.
_POOLINGS = {
    **dict.fromkeys(("mean_tokens", "mean_sqrt_len_tokens", "mean"), "mean"),
    **dict.fromkeys(("cls_token", "cls"), "first"),
    **dict.fromkeys(("max_tokens", "max"), "max"),
    "lasttoken": "last",
}
_UNLIMITED = 1_000_000
_READ_SIZE = 1 << 20
_NO_MODEL = (
    "a sentence model needs tokenizer.json and a .onnx file, "
    "or modules.json and .safetensors weights."
)
_EXPORT_IS_PARTIAL = (
    "this model has layers that its .onnx file leaves out, so it needs its .safetensors weights."
)


@dataclass(frozen=True)
class ModelFiles:
    folder: Path
    names: tuple[str, ...]
    """Every file that is needed, relative to the folder."""
    onnx: str
    """The one that onnxruntime runs. Empty for a model that needs sentence-transformers."""
    pooling: str
    """How the tokens' vectors become one: `mean`, `max`, `first` or `last`."""
    query_prefix: str
    passage_prefix: str
    most_tokens: int
    wants_lower_case: bool

    def checksum(self) -> str:
        """Tells this model from any other, and from a damaged copy."""
        total = xxh3_128()
        for name in self.names:
            with (self.folder / name).open("rb") as file:
                while block := file.read(_READ_SIZE):
                    total.update(block)
        return total.hexdigest()

    def require_libraries(self, title: str) -> None:
        if not (self.onnx or find_spec("sentence_transformers")):
            raise InputError(
                f"{title}: this model needs the extra “models”. In Metacat's folder, run: "
                "pip install '.[models]'"
            )


def in_folder(folder: Path) -> ModelFiles:
    try:
        paths = [*folder.iterdir(), *folder.glob("*/*")]
        names = [path.relative_to(folder).as_posix() for path in paths if path.is_file()]
        return choose(folder, names, str(folder))
    except FileNotFoundError:
        raise InputError(f"{folder}: there is no such folder.") from None
    except OSError as error:
        raise InputError(f"{error.filename or folder}: {error.strerror}.") from error


def settings_among(names: Collection[str]) -> list[str]:
    """The small files that `choose` reads."""
    return sorted(filter(_SETTINGS.fullmatch, names))


def choose(folder: Path, names: Collection[str], title: str) -> ModelFiles:
    """Decide how to run the model that has these files. Only its settings need be there yet."""
    try:
        return _choose(folder, names, title)
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise InputError(f"{title}: the model's settings make no sense ({error!r}).") from error


def _choose(folder: Path, names: Collection[str], title: str) -> ModelFiles:
    small = settings_among(names)
    settings = {name: _read_json(folder / name) for name in small if name.endswith(".json")}
    modules = {module["type"]: module["path"] for module in settings.get("modules.json", [])}
    kinds = {name.rpartition(".")[2]: path for name, path in modules.items()}
    pooling = _pooling(settings.get(f"{kinds.get('Pooling')}/config.json", {}))

    onnx = _onnx_among(names) if "tokenizer.json" in names else ""
    if onnx and pooling and kinds.keys() <= _MODULES_OF_AN_EXPORT:
        data = {onnx, f"{onnx}_data", f"{onnx}.data", "tokenizer.json"} & set(names)
    else:
        data = set(filter(_TORCH_DATA.fullmatch, names))
        if not (modules and any(name.endswith(".safetensors") for name in data)):
            raise InputError(f"{title}: {_EXPORT_IS_PARTIAL if onnx else _NO_MODEL}")
        if code := next(_code_named(settings), None):
            raise InputError(f"{title}: the model asks for {code}. Metacat loads no model's code.")
        onnx = ""

    encoder = settings.get("sentence_bert_config.json", {})
    limits = (
        encoder.get("max_seq_length"),
        settings.get("tokenizer_config.json", {}).get("model_max_length"),
        settings.get("config.json", {}).get("max_position_embeddings"),
    )
    return ModelFiles(
        folder,
        tuple(sorted({*small, *data})),
        onnx,
        pooling,
        *_prefixes(settings.get("config_sentence_transformers.json", {}), folder / "README.md"),
        most_tokens=int(min(filter(None, limits), default=_UNLIMITED)),
        wants_lower_case=bool(encoder.get("do_lower_case")),
    )


def _read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read as JSON ({error}).") from error


def _onnx_among(names: Collection[str]) -> str:
    at_top = sorted(name for name in names if re.fullmatch(r"[^/.][^/]*\.onnx", name))
    return next((name for name in (*at_top, *_EXPORTS) if name in names), "")


def _pooling(config: dict[str, Any]) -> str:
    """Empty for a way that only sentence-transformers knows."""
    stated = config.get("pooling_mode") or [
        name.removeprefix("pooling_mode_")
        for name, is_on in config.items()
        if name.startswith("pooling_mode_") and is_on
    ]
    first, *others = [stated] if isinstance(stated, str) else stated or ["mean"]
    return "" if others or not config.get("include_prompt", True) else _POOLINGS.get(first, "")


def _prefixes(config: dict[str, Any], card: Path) -> tuple[str, str]:
    """What goes before a query, and before a text that is searched."""
    prompts = config.get("prompts") or {}
    if any(prompts.values()):
        usual = prompts.get(config.get("default_prompt_name"), "")
        passage = next(filter(None, map(prompts.get, ("document", "passage", "corpus"))), usual)
        return str(prompts.get("query") or usual), str(passage)
    # The E5 family states its prefixes only in its model card.
    text = card.read_bytes() if card.is_file() else b""
    return ("query: ", "passage: ") if b'"query: "' in text and b'"passage: "' in text else ("", "")


def _code_named(settings: dict[str, Any]) -> Iterator[str]:
    """Whatever the settings would have the libraries import or fetch, beyond their own layers."""
    for module in settings["modules.json"]:
        if not _KNOWN_MODULE.fullmatch(module["type"]):
            yield module["type"]
        if not re.fullmatch(r"(?:\d+_\w+)?", module["path"]):
            yield module["path"]
    for name, value in _all_values(settings):
        is_foreign_layer = name.endswith("/activation_function") and "." in value
        if is_foreign_layer and not value.startswith("torch.nn.modules."):
            yield value
        if "implementation" in name and "/" in value:  # a kernel from the hub
            yield value


def _all_values(setting: Any, name: str = "") -> Iterator[tuple[str, str]]:
    """Every text in nested settings, with its name and those of the settings around it."""
    if isinstance(setting, str):
        yield name, setting
    elif isinstance(setting, dict):
        for inner_name, inner in setting.items():
            yield from _all_values(inner, f"{name}/{inner_name}")

"""The embedding model, which ONNX Runtime runs in this process. It needs the `meaning` extra."""

import importlib
import os
import threading
from contextlib import suppress
from pathlib import Path

DEFAULT_MODEL = "Xenova/all-MiniLM-L6-v2"
MOST_TOKENS = 256
VECTOR_SIZES = (384, 768, 1024)
"""Solr's schema has a field for each. A vector of another size is padded to the next."""

_WEIGHTS = ("onnx/model_quantized.onnx", "onnx/model.onnx", "model_quantized.onnx", "model.onnx")
_loaded: dict[str, "Embedder"] = {}
_loading = threading.Lock()


class ModelUnavailable(Exception):
    """The message tells staff why, and what to do."""


class Embedder:
    def __init__(self, tokenizer: Path, weights: Path) -> None:
        import onnxruntime
        from tokenizers import Tokenizer

        self._tokenizer = Tokenizer.from_file(str(tokenizer))
        self._tokenizer.enable_truncation(MOST_TOKENS)
        self._tokenizer.no_padding()
        options = onnxruntime.SessionOptions()
        # One thread, so that the model never takes every core from searches.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        onnxruntime.disable_telemetry_events()
        self._session = onnxruntime.InferenceSession(str(weights), options, ["CPUExecutionProvider"])

    def vector(self, text: str) -> bytes:
        """The mean of the text's token vectors, as signed bytes."""
        import numpy

        tokens = numpy.array([self._tokenizer.encode(text.encode(errors="replace").decode()).ids], "int64")
        known = {"input_ids": tokens, "attention_mask": tokens * 0 + 1, "token_type_ids": tokens * 0}
        inputs = {each.name: known[each.name] for each in self._session.get_inputs()}
        mean = numpy.atleast_2d(self._session.run(None, inputs)[0][0]).mean(axis=0)
        packed = bytes(numpy.rint(mean * 127 / numpy.abs(mean).max()).astype("int8").tobytes())
        return packed.ljust(min(size for size in VECTOR_SIZES if size >= len(packed)), b"\0")


def model_name() -> str:
    return os.environ.get("PRESSMARK_MEANING_MODEL", "").strip() or DEFAULT_MODEL


def load_model(name: str, *, may_download: bool) -> Embedder:
    """The model of a name or folder. Only the worker downloads, so no search waits for the network."""
    if name not in _loaded:
        files = _model_files(name, may_download)
        with _loading:
            if name not in _loaded:
                _loaded[name] = _tried(name, *files)
    return _loaded[name]


def _tried(name: str, tokenizer: Path, weights: Path) -> Embedder:
    try:
        embedder = Embedder(tokenizer, weights)
        embedder.vector("a trial")
    except Exception as error:  # Both libraries raise plain exceptions for a file that is no model.
        raise ModelUnavailable(f"The model “{name}” cannot be used: {str(error)[:200]}") from error
    return embedder


def _model_files(name: str, may_download: bool) -> tuple[Path, Path]:
    # The extra may have been installed since this process started.
    importlib.invalidate_caches()
    try:
        for package in ("onnxruntime", "tokenizers", "huggingface_hub"):
            importlib.import_module(package)
    except ImportError as error:
        raise ModelUnavailable(
            "It needs more software. Ask whoever runs the server to install “pressmark[meaning]”."
        ) from error
    for download in (False, True) if may_download else (False,):
        tokenizer = _file(name, "tokenizer.json", download)
        if tokenizer and (weights := next(filter(None, (_file(name, w, download) for w in _WEIGHTS)), None)):
            return tokenizer, weights
    raise ModelUnavailable(
        f"The model “{name}” is not on this server, and could not be downloaded. "
        "PRESSMARK_MEANING_MODEL can name a folder that has its tokenizer.json and model.onnx."
    )


def _file(name: str, file: str, download: bool) -> Path | None:
    from huggingface_hub import hf_hub_download

    if Path(name).is_dir():
        return path if (path := Path(name, file)).is_file() else None
    with suppress(Exception):  # Whatever the network or the hub did, the file is not to be had.
        return Path(hf_hub_download(name, file, local_files_only=not download, token=False))
    return None

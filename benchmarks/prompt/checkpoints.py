"""Where a model's files come from: the user's folder, or Hugging Face."""

import hashlib
import os
import sys
from pathlib import Path

from huggingface_hub import snapshot_download, try_to_load_from_cache

WEIGHTS = ("model*.safetensors", "pytorch_model*.bin")


def locate(name: str) -> str:
    """What `from_pretrained` takes. Before a download, this says how large it is."""
    folder = Path(os.environ.get("HINTBENCH_CWD", "."), os.path.expanduser(name))
    if (folder / "config.json").is_file():
        return str(folder)
    if not name or name.startswith((".", "~")) or os.path.isabs(name) or folder.exists():
        raise ValueError(f"{folder} is no folder with a config.json: save a model there with save_pretrained")
    if not _cached_weights(name):
        print(
            f"downloading {name} from Hugging Face, once: {_download_size(name) / 1e6:.0f} MB",
            file=sys.stderr,
        )
    return name


def fingerprint(source: str) -> str:
    """Changes when the model does: the commit on Hugging Face, or a hash of the folder's files."""
    if not os.path.isabs(source):
        return _cached_weights(source)[0].parent.name
    digest = hashlib.sha256()
    for path in sorted(filter(Path.is_file, Path(source).iterdir())):
        with path.open("rb") as file:
            digest.update(hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest()


def _cached_weights(name: str) -> list[Path]:
    config = try_to_load_from_cache(name, "config.json")
    return (
        [path for kind in WEIGHTS for path in Path(config).parent.glob(kind)]
        if isinstance(config, str)
        else []
    )


def _download_size(name: str) -> int:
    for kind in WEIGHTS:
        if files := snapshot_download(name, allow_patterns=kind, dry_run=True):
            return sum(file.file_size for file in files)
    raise ValueError(f"{name} holds no weights for PyTorch: name another model")

"""Finds the files that a path, glob or URL names."""

import errno
import mmap
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from glob import has_magic
from typing import Any, NamedTuple

import fsspec
from fsspec.archive import AbstractArchiveFileSystem
from fsspec.implementations.local import LocalFileSystem
from fsspec.utils import glob_translate

from ._archives import check_listing, is_link, open_archive

_LEADS_NOWHERE = (errno.ENOENT, errno.ENOTDIR, errno.ELOOP)


class File(NamedTuple):
    """`size` is None if only reading to the end can tell it."""

    filesystem: Any
    path: str
    size: int | None


@contextmanager
def naming_in_errors(path: str) -> Iterator[None]:
    """Each codec and archive has errors of its own, and none says which file is damaged."""
    try:
        yield
    except (FileNotFoundError, ImportError):
        raise
    except Exception as error:
        if str(error).startswith(path + " ") or getattr(error, "filename", None):
            raise
        kind = ValueError if type(error) is ValueError else OSError
        raise kind(f"{path}: {error}") from error


def files_of(url: str, storage_options: Mapping[str, Any]) -> list[File]:
    """In order of their names."""
    if url.startswith(("tar://", "zip://")):
        # The archive's own size may be cached too.
        if "://" in (stored := url.partition("::")[2]):
            options = {key: value for key, value in storage_options.items() if f"{key}:" in stored}
            _forget_listings(fsspec.core.url_to_fs(stored, **options)[0])
        with naming_in_errors(url):
            filesystem, pattern = open_archive(url, storage_options)
            check_listing(filesystem, pattern)
    else:
        filesystem, pattern = fsspec.core.url_to_fs(url, **storage_options)
        _forget_listings(filesystem)
    # A name such as "log[1].txt" means itself if there is such a file.
    if has_magic(pattern) and not filesystem.exists(pattern):
        listing = sorted(_glob(filesystem, pattern).items())
        followed = ((path, _follow(filesystem, path, info)) for path, info in listing)
        infos = {path: info for path, info in followed if info["type"] == "file"}
        if not infos:
            raise FileNotFoundError(errno.ENOENT, "No file matches", pattern)
    else:
        infos = {pattern: filesystem.info(pattern)}
    return [File(filesystem, path, _size(filesystem, path, info)) for path, info in infos.items()]


def _forget_listings(filesystem: Any) -> None:
    """fsspec reuses a file system, and with it the listings and sizes that it has seen."""
    while isinstance(filesystem, fsspec.AbstractFileSystem):
        filesystem.invalidate_cache()
        filesystem.dircache.clear()
        filesystem = getattr(filesystem, "fs", None)


def _glob(filesystem: Any, pattern: str) -> dict[str, Any]:
    # A folder such as "run[1]" means itself too. fsspec puts the working folder before a relative
    # name, and would take that for a part of the glob.
    *folders, name = pattern.split("/")
    root = ""
    while folders and (not has_magic(folders[0]) or filesystem.isdir(root + folders[0])):
        root += folders.pop(0) + "/"
    rest = "/".join([*folders, name])

    if isinstance(filesystem, LocalFileSystem):
        return dict.fromkeys(_local_glob(root, [*folders, name]))
    if not has_magic(root):
        return dict(filesystem.glob(pattern, detail=True))
    depth = None if "**" in rest else len(folders) + 1
    below = filesystem.find(root, maxdepth=depth, withdirs=True, detail=True)
    wanted = re.compile(glob_translate(rest))
    return {path: info for path, info in below.items() if wanted.match(path[len(root) :])}


def _local_glob(folder: str, parts: list[str]) -> Iterator[str]:
    """As in the shell, each part but "**" may lead through a link to a folder.

    fsspec would pass over such a link, and take a folder that it cannot read for an empty one.
    """
    if not os.path.isdir(folder):
        return
    part, *rest = parts
    if not has_magic(part):
        names = [part]
    elif os.access(folder, os.R_OK | os.X_OK):
        names = list(filter(re.compile(glob_translate(part)).match, os.listdir(folder)))
    else:
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), folder)
    if part == "**" and rest:
        yield from _local_glob(folder, rest)
    for path in (folder + name for name in names):
        if not rest:
            yield path
        if part != "**" and rest:
            yield from _local_glob(path + "/", rest)
        elif part == "**" and not os.path.islink(path):
            yield from _local_glob(path + "/", parts)


def _follow(filesystem: Any, path: str, info: Any) -> Any:
    """A listing describes a link; info() describes what it leads to. A local glob has no info."""
    if is_link(filesystem, info):
        return {"type": "link"}
    try:
        return filesystem.info(path) if info is None or info.get("islink") else info
    except OSError as error:
        if error.errno not in _LEADS_NOWHERE:
            raise
        return {"type": "dangling link"}


def _size(filesystem: Any, path: str, info: Any) -> int | None:
    if info["type"] == "directory":
        raise IsADirectoryError(f"{path} is a folder; to search all of it, give {path}/**")
    if info["type"] != "file":
        raise ValueError(f"{path} has no known size, so it cannot be cut into blocks")
    size: int | None = info["size"]
    # Files that are made as they are read claim to be empty, or in /sys to fill a page.
    fills_page = size == mmap.PAGESIZE and isinstance(filesystem, LocalFileSystem)
    if fills_page and getattr(os.stat(path), "st_blocks", None) == 0:
        return None
    return size if isinstance(filesystem, AbstractArchiveFileSystem) else size or None

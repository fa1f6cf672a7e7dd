"""A file that one sweep at a time may write to. The lock ends with the process that holds it.

The lock is on the file itself, where every release looks for it and where a link cannot get round
it. The library ``filelock`` would lock a second file.
"""

from __future__ import annotations

import errno
import os
import shutil
import stat
import sys
import tempfile
from pathlib import Path

_BUSY_ERRORS = {errno.EACCES, errno.EAGAIN, errno.EDEADLK}
# This much of each end of the file is compared before a write.
_EDGE_BYTES = 1024

if sys.platform == "win32":
    import msvcrt

    # Windows keeps readers out of a locked region, so the region lies beyond the content.
    _LOCKED_OFFSET = 2**31 - 2

    def _set_lock(descriptor: int, locked: bool) -> None:
        os.lseek(descriptor, _LOCKED_OFFSET, os.SEEK_SET)
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK if locked else msvcrt.LK_UNLCK, 1)

else:
    import fcntl

    def _set_lock(descriptor: int, locked: bool) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if locked else fcntl.LOCK_UN)


class Busy(OSError):
    """Another sweep holds the file."""

    def __init__(self) -> None:
        super().__init__(errno.EBUSY, "it is in use by another sweep")


# The files that this process holds. On a network drive, a lock may keep only other processes out.
_held: dict[Path, LockedFile] = {}


def _let_go_in_child() -> None:
    """Close a forked worker's copies, which would keep the locks after the sweep is killed."""
    for held in _held.values():
        if hasattr(held, "file"):
            held.file.close()
    _held.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_let_go_in_child)


class LockedFile:
    """An open file, created if need be, that is written only while it is as we left it."""

    def __init__(self, path: Path) -> None:
        self._path = Path(os.path.realpath(path))
        if _held.setdefault(self._path, self) is not self:
            raise Busy
        try:
            self._open()
        except BaseException:
            self.close()
            raise

    def _open(self) -> None:
        self._is_locked = False
        if self._path.exists() and not stat.S_ISREG(self._path.stat().st_mode):
            raise OSError(errno.EINVAL, "it is not a regular file")
        # Without a buffer, a forked copy has nothing to write when it is closed.
        self.file = self._path.open("a+b", buffering=0)
        try:
            _set_lock(self.file.fileno(), True)
            self._is_locked = True
        except OSError as error:
            # On a file system without locks, the comparison before each write is the guard.
            if error.errno in _BUSY_ERRORS:
                raise Busy from None
        self._last_seen = self._edges()

    def _edges(self) -> tuple[int, bytes, bytes]:
        size = self.file.seek(0, os.SEEK_END)
        return size, self.read(0, _EDGE_BYTES), self.read(max(0, size - _EDGE_BYTES), _EDGE_BYTES)

    def read(self, start: int = 0, length: int = -1) -> bytes:
        """Return some bytes, by default all."""
        self.file.seek(start)
        return self.file.read(length)

    def _require_untouched(self) -> None:
        is_in_place = self._path.exists() and os.path.samestat(
            self._path.stat(), os.fstat(self.file.fileno())
        )
        if not is_in_place or self._edges() != self._last_seen:
            raise OSError(errno.ESTALE, "it was replaced, changed or removed during the sweep")

    def append(self, data: bytes) -> None:
        """Add to the end of the file."""
        self._require_untouched()
        if self.file.write(data) != len(data):
            raise OSError(errno.ENOSPC, "the disk is full")
        self._last_seen = self._edges()

    def truncate(self, length: int) -> None:
        """Cut the file to a length."""
        self._require_untouched()
        self.file.truncate(length)
        self._last_seen = self._edges()

    def replace(self, content: bytes) -> None:
        """Change the whole content in one step, so that a crash leaves the old or the new."""
        descriptor, draft = tempfile.mkstemp(dir=self._path.parent, prefix=self._path.name)
        try:
            with open(descriptor, "wb") as file:
                file.write(content)
                file.flush()
                os.fsync(descriptor)
            shutil.copymode(self._path, draft)
            self._require_untouched()
            if sys.platform == "win32":
                # Windows replaces no open file.
                self._release()
            os.replace(draft, self._path)
        finally:
            Path(draft).unlink(missing_ok=True)
        self._release()
        self._open()
        if self.read() != content:
            raise Busy

    def _release(self) -> None:
        if hasattr(self, "file") and not self.file.closed:
            with self.file:
                if self._is_locked:
                    _set_lock(self.file.fileno(), False)

    def close(self) -> None:
        """Give the file up."""
        try:
            self._release()
        finally:
            _held.pop(self._path, None)

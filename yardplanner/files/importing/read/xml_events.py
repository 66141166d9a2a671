"""XML and zip archives, read piece by piece, so that size costs no memory."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from xml.parsers import expat

from yardplanner.files.importing.limits import MAX_UNPACKED_BYTES
from yardplanner.files.importing.progress import Listener
from yardplanner.files.importing.read.worksheet import DAMAGED, damage_reported
from yardplanner.model.errors import InputError

CHUNK = 2**21

Attributes = dict[str, str]


class XmlReader:
    """Calls `start` and `end` for each element, by its name without any prefix."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.text: list[str] = []  # all characters since a subclass last cleared it
        self.is_done = False

    def start(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def end(self, tag: str) -> None:
        raise NotImplementedError

    def read(self, chunks: Iterable[bytes | str]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = lambda tag, attributes: self.start(local(tag), attributes)
        parser.EndElementHandler = lambda tag: self.end(local(tag))
        parser.CharacterDataHandler = self.text.append
        parser.EntityDeclHandler = self._refuse_entities
        for chunk in chunks:
            with damage_reported(self.source):
                parser.Parse(chunk, False)
            if self.is_done:
                return
        with damage_reported(self.source):
            parser.Parse(b"", True)

    def _refuse_entities(self, *_: object) -> None:
        """No workbook has any, and they could unfold to any size."""
        raise InputError(DAMAGED, self.source)


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    return name.rpartition(":")[2]


def without_prefixes(attributes: Attributes) -> Attributes:
    return {local(name): value for name, value in attributes.items()}


def pieces(text: str, progress: Listener) -> Iterator[str]:
    for at in range(0, len(text), CHUNK // 8):
        progress(at / len(text))
        yield text[at : at + CHUNK // 8]


class Archive:
    """A zip archive that is whole, and within the limit. Its parts go by lower-case names."""

    def __init__(self, content: bytes, source: str, *, is_tested: bool = True) -> None:
        self.content, self.source = content, source
        with damage_reported(source):
            self._zip = zipfile.ZipFile(io.BytesIO(content))
            members = self._zip.infolist()
            if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
                cause = f"unpacks to over the limit of {MAX_UNPACKED_BYTES // 2**20} MB"
                raise InputError(cause, source)
            if is_tested and self._zip.testzip():  # this holds each part to the size it claims
                raise zlib.error
        self.parts = {member.filename.lower().replace("\\", "/"): member for member in members}

    def read(self, part: str) -> bytes:
        return self._zip.read(self.parts[part])

    def chunks(self, part: str, progress: Listener) -> Iterator[bytes]:
        with self._zip.open(self.parts[part]) as file:
            while chunk := file.read(CHUNK):
                progress(file.tell() / self.parts[part].file_size)
                yield chunk

"""Any hashable object as a name that the program keeps as it is, and back."""

import re
import unicodedata
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

#: What a table's reader would trim or change.
BLANKS = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u200b\ufeff\ud800-\udfff]+")
WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]*")


class Names:
    def __init__(self, objects: Mapping[str, Any] | None = None) -> None:
        self._objects: dict[str, Any] = dict(objects or {})
        self._names: dict[Hashable, str] = {item: name for name, item in self._objects.items()}

    def name_of(self, item: Hashable) -> str:
        """Its text, or that and its type where another object has the same text."""
        if (name := self._names.get(item)) is None:
            name = self._names[item] = self._new_name(item)
        return name

    def names_of_nodes(self, nodes: Sequence[Hashable]) -> list[str]:
        """All different, even where igraph gives two vertices one name."""
        if not self._objects and set(map(type, nodes)) == {int} and len(set(nodes)) == len(nodes):
            names = list(map(str, nodes))
            self._objects, self._names = dict(zip(names, nodes)), dict(zip(nodes, names))
            return names
        names, seen = [self.name_of(node) for node in nodes], set[str]()
        for i, name in enumerate(names):
            names[i] = self._new_name(nodes[i]) if name in seen else name
            seen.add(name)
        return names

    def objects_in(self, cells: npt.NDArray[Any]) -> npt.NDArray[Any]:
        codes, names = pd.factorize(cells.ravel())
        return np.reshape(array_of(self.objects_of(names.tolist()))[codes], cells.shape)

    def objects_of(self, names: Sequence[str]) -> list[Any]:
        """Names from a file stay text, unless all are whole numbers."""
        known = self._objects
        are_numbers = all(WHOLE_NUMBER.fullmatch(name) for name in names if name not in known)
        return [known[name] if name in known else int(name) if are_numbers else name for name in names]

    def _new_name(self, item: Hashable) -> str:
        name = text = unicodedata.normalize("NFC", BLANKS.sub(" ", str(item)).strip()) or "''"
        clashes = 0
        while name in self._objects:
            clashes += 1
            name = f"{text} ({type(item).__name__}{f' {clashes}' if clashes > 1 else ''})"
        self._objects[name] = item
        return name


def array_of(items: Sequence[Any]) -> npt.NDArray[Any]:
    """One entry for each item, even if they are tuples."""
    return np.fromiter(items, dtype=object, count=len(items))

"""Turn an SVG file of Matplotlib's into an element that can share an HTML page with others."""

import re
from xml.etree import ElementTree

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_REFERENCE = re.compile(r"^(#|url\(#)([^)]+)")
_SURPLUS_DIGITS = re.compile(r"(?<=\.\d\d)\d+")


def embeddable(svg: str, prefix: str, description: str) -> str:
    """The drawing with ids that start with `prefix`, no style sheet, and an accessible name."""
    root = ElementTree.fromstring(_NOT_XML.sub(" ", svg))
    ids: dict[str, str] = {}
    for element in root.iter():
        element.tag = _local(element.tag)
        element[:] = [child for child in element if _local(child.tag) not in ("style", "metadata")]
        element.attrib = {_local(name): value for name, value in element.attrib.items()}
        element.tail = None
        if len(element):
            element.text = None
        for name in ("href", "clip-path"):
            if found := _REFERENCE.match(element.get(name, "")):
                new_id = ids.setdefault(found[2], f"{prefix}-{len(ids)}")
                element.set(name, element.attrib[name].replace(found[2], new_id))
        if "d" in element.attrib:
            element.set("d", " ".join(_SURPLUS_DIGITS.sub("", element.attrib["d"]).split()))
    for element in root.iter():
        if (old_id := element.attrib.pop("id", "")) in ids:
            element.set("id", ids[old_id])
    root.attrib |= {"role": "img", "aria-label": description, "stroke-linejoin": "round"}
    return ElementTree.tostring(root, encoding="unicode")


def _local(name: str) -> str:
    return name.rpartition("}")[2]

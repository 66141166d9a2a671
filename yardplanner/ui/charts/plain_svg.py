"""Qt's SVG, rewritten so that any program draws it alike.

pyqtgraph's lines are in the chart's units, with a `vector-effect` that keeps them thin. A program
that does not know it draws them minutes wide, so such shapes are put into pixels. And Qt's clip
paths end up on the wrong shapes, so the data is drawn apart and clipped here.
"""

import re
from xml.etree import ElementTree

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

_SVG = "http://www.w3.org/2000/svg"
_RECT = ("x", "y", "width", "height")
_NUMBER = r"[-+]?[\d.]+(?:e[-+]?\d+)?"
_POINT = re.compile(f"({_NUMBER}),({_NUMBER})")


def plain_svg(frame: bytes, data: bytes, data_area: QRectF) -> bytes:
    """One drawing of two, with the second cut off outside an area."""
    ElementTree.register_namespace("", _SVG)
    root = ElementTree.fromstring(frame)
    clip = ElementTree.SubElement(root, f"{{{_SVG}}}clipPath", id="data")
    sides = data_area.x(), data_area.y(), data_area.width(), data_area.height()
    ElementTree.SubElement(clip, f"{{{_SVG}}}rect", dict(zip(_RECT, map(str, sides), strict=True)))
    clipped = ElementTree.SubElement(root, f"{{{_SVG}}}g", {"clip-path": "url(#data)"})
    clipped.extend(
        part for part in ElementTree.fromstring(data) if part.tag.endswith(("}g", "}defs"))
    )
    for group in root.iter(f"{{{_SVG}}}g"):
        if any(map(_keeps_its_width, group)) and (matrix := group.attrib.pop("transform", None)):
            for shape in group:
                if _keeps_its_width(shape):
                    _put_into_pixels(shape, QTransform(*map(float, re.findall(_NUMBER, matrix))))
                else:
                    shape.set("transform", matrix)
    plain: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return plain


def _keeps_its_width(shape: ElementTree.Element) -> bool:
    return shape.get("vector-effect") == "non-scaling-stroke"


def _put_into_pixels(shape: ElementTree.Element, pixels: QTransform) -> None:
    def mapped(point: re.Match[str]) -> str:
        at = pixels.map(QPointF(float(point[1]), float(point[2])))
        return f"{at.x():.2f},{at.y():.2f}"

    del shape.attrib["vector-effect"]
    if shape.tag.endswith("rect"):
        x, y, wide, tall = (float(shape.attrib.pop(n)) for n in _RECT)
        shape.tag = f"{{{_SVG}}}polygon"
        shape.set("points", f"{x},{y} {x + wide},{y} {x + wide},{y + tall} {x},{y + tall}")
    for name in {"d", "points"} & shape.attrib.keys():
        shape.set(name, _POINT.sub(mapped, shape.attrib[name]))

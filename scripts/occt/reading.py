"""What Open CASCADE makes of a STEP file."""

from dataclasses import dataclass, field
from pathlib import Path

from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.collections import Sequence_TDF_Label
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_ChildIterator, TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_Material, XCAFDoc_ShapeTool

Message.DefaultMessenger_s().ChangePrinters().Clear()


@dataclass
class Reading:
    solids: list[TopoDS_Shape] = field(default_factory=list)
    # The value of each property that was asked for, wherever it was found.
    values: dict[str, str | float] = field(default_factory=dict)
    # One name for each part that has a material.
    materials: list[str] = field(default_factory=list)

    def measures(self) -> list[list[float]]:
        """The volume, the centroid and the world placement of each solid."""
        return sorted(measure(solid) for solid in self.solids)

    def is_valid(self) -> bool:
        return all(BRepCheck_Analyzer(solid).IsValid() for solid in self.solids)


def measure(solid: TopoDS_Shape) -> list[float]:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid, properties)
    placement = solid.Location().Transformation()
    cells = [placement.Value(row, column) for row in (1, 2, 3) for column in (1, 2, 3, 4)]
    return [round(number, 6) for number in (properties.Mass(), *properties.CentreOfMass().Coord(), *cells)]


def read(path: Path, names: list[str]) -> Reading | None:
    """None if it cannot be read at all."""
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XCAF"))
    reader.SetMetaMode(True)
    if reader.ReadFile(str(path)) != IFSelect_RetDone or not reader.Transfer(document):
        return None
    shapes, roots, reading = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()), Sequence_TDF_Label(), Reading()
    shapes.GetFreeShapes(roots)
    for index in range(roots.Length()):
        explorer = TopExp_Explorer(shapes.GetShape_s(roots.Value(index + 1)), TopAbs_SOLID)
        while explorer.More():
            reading.solids.append(explorer.Current())
            explorer.Next()
    labels = TDF_ChildIterator(shapes.Label(), True)
    while labels.More():
        reading.values |= values_of(shapes, labels.Value(), names)
        labels.Next()
    reading.materials = materials_of(document)
    return reading


def materials_of(document: TDocStd_Document) -> list[str]:
    labels, names = TDF_ChildIterator(XCAFDoc_DocumentTool.MaterialsLabel_s(document.Main()), False), []
    while labels.More():
        material = XCAFDoc_Material()
        if labels.Value().FindAttribute(XCAFDoc_Material.GetID_s(), material):
            names.append(material.GetName().ToCString())
        labels.Next()
    return names


def values_of(shapes: XCAFDoc_ShapeTool, label: TDF_Label, names: list[str]) -> dict[str, str | float]:
    data, values = shapes.GetNamedProperties(label, True), {}
    for name in names:
        key = TCollection_ExtendedString(name, True)
        if data.HasString(key):
            # It decodes a property's escapes to UTF-8, and then takes each byte for a character.
            values[name] = data.GetString(key).ToExtString().encode("latin-1").decode()
        elif data.HasReal(key):
            values[name] = data.GetReal(key)
        elif data.HasInteger(key):
            values[name] = data.GetInteger(key)
    return values

"""The catalog's tables. Quantities are stored in SI, speeds in rpm, and NULL means "not on file"."""

from catalog.models.bench import BenchTest
from catalog.models.equipment import Accessory, Motor
from catalog.models.liquids import Liquid, LiquidPoint
from catalog.models.pumps import Point, Price, Pump, SpeedLimit
from catalog.models.records import BatchChange, Seed
from catalog.models.revision import Revision
from catalog.models.rules import PowerRule, RuleEfficiency, RuleMotorLimit
from catalog.models.uploads import Upload, UploadFile

__all__ = [
    "Accessory",
    "BatchChange",
    "BenchTest",
    "Liquid",
    "LiquidPoint",
    "Motor",
    "Point",
    "PowerRule",
    "Price",
    "Pump",
    "Revision",
    "RuleEfficiency",
    "RuleMotorLimit",
    "Seed",
    "SpeedLimit",
    "Upload",
    "UploadFile",
]

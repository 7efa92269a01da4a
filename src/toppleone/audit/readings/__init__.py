"""Other readings of a paper, tried on every paper. Each module here declares its own causes."""

from importlib import import_module
from pkgutil import iter_modules

from toppleone.audit.readings.cause import DECLARED

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
CAUSES = tuple(sorted(DECLARED, key=lambda cause: cause.scope.rank))

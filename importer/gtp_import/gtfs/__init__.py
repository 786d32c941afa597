"""Public transport from GTFS feeds, as a static network. docs/transit.md describes the model."""

from .service import Service, read_service
from .write import write_transit

__all__ = ["Service", "read_service", "write_transit"]

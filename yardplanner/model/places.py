"""What a planner calls a position along a block."""

from yardplanner.model.yard import Layout, Side


def position_name(layout: Layout, position: float) -> str:
    if position == layout.transfer_point:
        return "transfer zone"
    if position == layout.lane(Side.LANDSIDE):
        return "truck lane"
    return "AGV lane" if position == layout.lane(Side.SEASIDE) else f"bay {round(position)}"

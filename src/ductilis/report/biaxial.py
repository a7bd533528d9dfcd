"""A contour, a surface or a check of load combinations, as text."""

from typing import Any

from ductilis.members.biaxial import Biaxial
from ductilis.report.labels import quantity
from ductilis.report.summary import print_table, print_text, wrapped

_AXES = "Compression is positive. Mx compresses the top face (0°), and My the right face (90°)."
_LABELS = {
    "moment_x_kNm": "Mx",
    "moment_y_kNm": "My",
    "ultimate_is_lower_bound": "Lower bound",
}
_MOST_COLUMNS = 12  # of directions, in the table of a surface


def print_biaxial(table: Biaxial, units: str) -> None:
    """Print whichever of the three it is, and then its warnings and notes."""
    if "utilisation" in table:
        _print_loads(table, units)
    elif "squash_load_kN" in table.about:
        _print_surface(table, units)
    else:
        print_text(f"The contour under an axial load of {_load(table['axial_load_kN'][0], units)}.")
        keys = [key for key in table if key != "axial_load_kN"]
        _print_columns(table, keys, units, _AXES)
    data = table.to_dict(units=units)
    print_text("")
    for start, key in (("Warning", "warnings"), ("Note", "result_notes")):
        for text in data[key]:
            print_text(wrapped(f"{start}: {text}"))


def _print_loads(table: Biaxial, units: str) -> None:
    print_text(wrapped(f"Convention: {table.about['convention']}") + "\n")
    keys = [key for key in table if key != "name" or any(table[key])]
    _print_columns(table, keys, units, _AXES)
    worst = table.about["worst"]
    name = f" ({worst['name']})" if worst["name"] else ""
    used = worst["utilisation"]
    amount = "of which no part is carried" if used is None else f"with a utilisation of {used:.3f}"
    beyond = sum(verdict != "within" for verdict in table["verdict"])
    print_text(f"\nThe worst is row {worst['row']}{name}, {amount}.")
    print_text(f"Beyond the mean strength: {beyond} of {len(table['row'])}.")


def _print_surface(table: Biaxial, units: str) -> None:
    count = len(set(table["angle_deg"]))
    stride = -(-count // _MOST_COLUMNS)
    ends = (_load(table.about[key], units) for key in ("tension_capacity_kN", "squash_load_kN"))
    print_text("The surface runs from {} in tension to {} in compression.".format(*ends))
    loads = quantity("axial_load_kN", table["axial_load_kN"][::count], units)
    headings = [loads.heading, *(f"{angle:.4g}°" for angle in table["angle_deg"][:count:stride])]
    print_text(f"{_AXES}\n--json gives every direction.")
    for key in ("peak_moment_kNm", "ultimate_rotation_rad"):
        column = quantity(key, table[key], units)
        rows = [
            [load, *column.value[place * count : (place + 1) * count : stride]]
            for place, load in enumerate(loads.value)
        ]
        print_text("")
        print_table(headings, rows, title=column.heading)


def _print_columns(table: Biaxial, keys: list[str], units: str, title: str) -> None:
    columns: dict[str, Any] = {}
    for key in keys:
        column = quantity(key, table[key], units)
        heading = column._replace(label=_LABELS.get(key, column.label)).heading
        columns[heading.replace(" [", "\n[")] = column.value
    print_table(list(columns), zip(*columns.values(), strict=True), title=title)


def _load(load: float, units: str) -> str:
    _, value, unit = quantity("axial_load_kN", load, units)
    return f"{value:,.5g} {unit}" if abs(value) < 1e5 else f"{value:,.0f} {unit}"

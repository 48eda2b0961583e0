"""Writes the tables in this folder from PROJ's database: `pip install pyproj`, then run it.

README.md describes the tables.
"""

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import pyproj
from pyproj import CRS
from pyproj.database import CRSInfo, query_crs_info

T = TypeVar("T")
Codes = defaultdict[str, set[int]]

# ESRI's projections of the world and of continents. Their numbers lie beyond EPSG's.
ESRI = {*range(54000, 55000), *range(102001, 102040)}
NESTED = re.compile(r"(?<=,)(GEOGCS|PROJCS|VERT_CS)\[")
SLOTS = re.compile(
    r'(?:(?<=CS\[")|(?<=DATUM\["))[^"]*'  # the names of the system and its datum
    r"|@\d+"  # a system within it
    r'|(?<=",)[-+.\de]+(?=\],(?:PARAMETER|UNIT))'  # a parameter's value
    r'|\d+(?="\]\],PRIMEM)|(?<=2005,AUTHORITY\["EPSG",")\d+'  # the datum's code
)


def present(value: T | None) -> T:
    """A part that every system of its kind has."""
    assert value is not None
    return value


def key(name: str) -> str:
    return "".join(c for c in name.removeprefix("D_").lower() if c.isalnum() or c == "+")


def written(crs: CRS, version: str) -> str:
    try:
        return crs.to_wkt(version) or ""
    except pyproj.exceptions.CRSError:
        return ""


def names_in(wkt: str, keyword: str) -> set[str]:
    return {key(name) for name in re.findall(keyword + r'\["([^"]*)', wkt)[:1]}


def definition(crs: CRS, authority: str, code: int | str) -> str:
    """WKT1, also where PROJ writes none: for three axes, and for methods that WKT1 has no name for."""
    end = f'AUTHORITY["{authority}","{code}"]]'
    if wkt := written(crs, "WKT1_GDAL"):
        # Only the axes tell the two kinds of Krovak's projection apart.
        if crs.is_projected and "AXIS" not in wkt and crs.axis_info[1].direction == "west":
            return wkt.replace(end, f'AXIS["Southing",SOUTH],AXIS["Westing",WEST],{end}')
        return wkt
    if crs.is_compound:
        parts = [definition(part, *present(part.to_authority())) for part in crs.sub_crs_list]
        return f'COMPD_CS["{crs.name}",{",".join(parts)},{end}' if all(parts) else ""
    if crs.is_geographic and len(crs.axis_info) == 3:
        return re.sub(r'(,AUTHORITY\["EPSG","\d+"\])?\]$', "," + end, written(crs.to_2d(), "WKT1_GDAL"))
    if not crs.is_projected:
        return ""
    base, axis = present(crs.geodetic_crs).to_2d(), crs.axis_info[0]
    operation = present(crs.coordinate_operation)
    units = {"angular": base.axis_info[0].unit_conversion_factor, "linear": axis.unit_conversion_factor}
    parts = [written(base, "WKT1_GDAL"), f'PROJECTION["{operation.method_name}"]']
    for parameter in operation.params:
        value = (
            float(parameter.value) * parameter.unit_conversion_factor / units.get(parameter.unit_category, 1)
        )
        parts.append(f'PARAMETER["{parameter.name}",{value:.15g}]')
    parts.append(f'UNIT["{axis.unit_name}",{axis.unit_conversion_factor:.15g}]')
    parts += [f'AXIS["{axis.name}",{axis.direction.upper()}]' for axis in crs.axis_info[:2]]
    return f'PROJCS["{crs.name}",{",".join(parts)},{end}'


def referring(wkt: str, codes: dict[str, int]) -> str:
    """The definition with `@CODE` in place of each system within it, found by its code or name."""
    while found := NESTED.search(wkt):
        end = found.end()
        while wkt.count("[", found.start(), end) > wkt.count("]", found.start(), end):
            end = wkt.index("]", end) + 1
        part = wkt[found.start() : end]
        stated = re.search(r'AUTHORITY\["EPSG","(\d+)"\]\]$', part)
        code = stated[1] if stated else codes.get(part.split(",")[0]) or CRS(part).to_epsg()
        wkt = f"{wkt[: found.start()]}@{code}{wkt[end:]}"
    return wkt


def rank(info: CRSInfo) -> int:
    is_variant = re.search(r"\((N-E|E-N|lon-lat)\)", info.name) or info.auth_name != "EPSG"
    return 3 if "3D" in info.type.name else 2 if info.deprecated else 1 if is_variant else 0


def write(name: str, rows: Iterable[Iterable[object]]) -> None:
    lines = ("\t".join(map(str, row)) + "\n" for row in rows)
    (Path(__file__).parent / name).write_text("".join(lines), encoding="utf-8")


@dataclass
class System:
    code: int
    crs: CRS
    rank: int
    # With `@CODE` for each system within it.
    wkt: str

    @property
    def slots(self) -> list[str]:
        return SLOTS.findall(self.wkt)

    @property
    def datum_code(self) -> object:
        return present(self.crs.datum).to_json_dict().get("id", {}).get("code")

    def esri_names(self, keyword: str) -> set[str]:
        return names_in(written(self.crs, "WKT1_ESRI"), keyword)


def has_epsg_datum(crs: CRS) -> bool:
    base = present(crs.geodetic_crs)
    authority = present(base.datum).to_json_dict().get("id", {}).get("authority")
    return bool(base.to_epsg() or authority == "EPSG")


def read_systems() -> list[System]:
    listed = query_crs_info("EPSG", allow_deprecated=True)
    listed += [info for info in query_crs_info("ESRI") if int(info.code) in ESRI]
    infos = {int(info.code): info for info in listed}
    crses = {code: CRS(f"{infos[code].auth_name}:{code}") for code in sorted(infos)}
    crses = {code: crs for code, crs in crses.items() if code not in ESRI or has_epsg_datum(crs)}
    wkts = {code: definition(crs, infos[code].auth_name, code) for code, crs in crses.items()}
    assert all(wkts.values()), "a system has no definition"
    best_last = sorted(wkts, key=lambda code: -rank(infos[code]))
    codes = {wkts[code].split(",")[0]: code for code in best_last}
    return [System(code, crs, rank(infos[code]), referring(wkts[code], codes)) for code, crs in crses.items()]


def datum_names(geographic: list[System]) -> Codes:
    """The geographic systems that each name of a datum stands for."""
    database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
    query = "select alt_name from alias_name where table_name = 'geodetic_datum' and code = ?"
    datums: Codes = defaultdict(set)
    nicknames: Codes = defaultdict(set)
    for system in geographic:
        own = present(system.crs.datum).name
        for name in [system.slots[1], own, own.removesuffix(" ensemble")]:
            datums[key(name)].add(system.code)
        aliases = {key(name) for (name,) in database.execute(query, (system.datum_code,))}
        for name in aliases | system.esri_names("DATUM") | {key(system.crs.name)}:
            nicknames[name].add(system.code)

    # A datum's own name means no other datum on the same meridian.
    meridian_of = {system.code: present(system.crs.prime_meridian).name for system in geographic}
    for name, members in nicknames.items():
        meridians = {meridian_of[code] for code in datums[name]}
        datums[name] |= {code for code in members if meridian_of[code] not in meridians}
    # A name stands for all the systems on its datum, or for none.
    datum_of = {system.code: system.slots[1] for system in geographic}
    for members in datums.values():
        meant = {datum_of[code] for code in members}
        members |= {code for code, datum in datum_of.items() if datum in meant}
    return datums


def system_names(systems: list[System]) -> Codes:
    """The names of vertical systems, and ESRI's names of the systems that equal another."""
    names: Codes = defaultdict(set)
    twins: defaultdict[object, list[System]] = defaultdict(list)
    for system in systems:
        if system.wkt.startswith("GEOGCS"):
            twins[system.slots[1]].append(system)
        elif system.wkt.startswith("PROJCS"):
            parameters = sorted(round(float(value), 3) for value in system.slots[2:])
            twins[present(system.crs.datum).name, *parameters].append(system)
        elif system.wkt.startswith("VERT_CS"):
            for name in system.esri_names("VERTCS") | {key(system.crs.name)}:
                names[name].add(system.code)
    for group in twins.values():
        for system in (system for system in group if len(group) > 1 and system.rank < 3):
            for name in system.esri_names("CS") - {key(system.crs.name)}:
                names[name].add(system.code)
    return names


def write_names(file: str, table: Codes) -> None:
    ordered = sorted(filter(None, table), key=lambda name: (len(name.encode()), name))
    write(file, [["name", "codes"], *([name, *sorted(table[name])] for name in ordered)])


def main() -> None:
    systems = read_systems()
    forms: dict[str, int] = {}
    rows: list[list[object]] = [["code", "rank", "form", "slots"]]
    for system in systems:
        form = SLOTS.sub("$", system.wkt).removesuffix(f'"{system.code}"]]') + '"#"]]'
        rows.append([system.code, system.rank, forms.setdefault(form, len(forms)), *system.slots])
    write("systems.tsv", rows)
    write("forms.tsv", [["form", "wkt"], *enumerate(forms)])
    write_names("datums.tsv", datum_names([s for s in systems if s.wkt.startswith("GEOGCS")]))
    write_names("names.tsv", system_names(systems))


if __name__ == "__main__":
    main()

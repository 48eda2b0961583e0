"""Writes the tables in this folder from PROJ's database: `pip install pyproj`, then run it.

README.md describes the tables.
"""

import re
import sqlite3
from collections import defaultdict
from pathlib import Path

import pyproj
from pyproj.database import query_crs_info

# ESRI's projections of the world and of continents. Their numbers lie beyond EPSG's.
ESRI = {*range(54000, 55000), *range(102001, 102040)}
NESTED = re.compile(r"(?<=,)(GEOGCS|PROJCS|VERT_CS)\[")
SLOTS = re.compile(
    r'(?:(?<=CS\[")|(?<=DATUM\["))[^"]*'  # the names of the system and its datum
    r"|@\d+"  # a system within it
    r'|(?<=",)[-+.\de]+(?=\],(?:PARAMETER|UNIT))'  # a parameter's value
    r'|\d+(?="\]\],PRIMEM)|(?<=2005,AUTHORITY\["EPSG",")\d+'  # the datum's code
)


def key(name):
    return "".join(c for c in name.removeprefix("D_").lower() if c.isalnum() or c == "+")


def written(crs, version):
    try:
        return crs.to_wkt(version) or ""
    except pyproj.exceptions.CRSError:
        return ""


def names_in(wkt, keyword):
    return {key(name) for name in re.findall(keyword + r'\["([^"]*)', wkt)[:1]}


def definition(crs, authority, code):
    """WKT1, also where PROJ writes none: for three axes, and for methods that WKT1 has no name for."""
    end = f'AUTHORITY["{authority}","{code}"]]'
    if wkt := written(crs, "WKT1_GDAL"):
        # Only the axes tell the two kinds of Krovak's projection apart.
        if crs.is_projected and "AXIS" not in wkt and crs.axis_info[1].direction == "west":
            return wkt.replace(end, f'AXIS["Southing",SOUTH],AXIS["Westing",WEST],{end}')
        return wkt
    if crs.is_compound:
        parts = [definition(part, *part.to_authority()) for part in crs.sub_crs_list]
        return f'COMPD_CS["{crs.name}",{",".join(parts)},{end}' if all(parts) else ""
    if crs.is_geographic and len(crs.axis_info) == 3:
        return re.sub(r'(,AUTHORITY\["EPSG","\d+"\])?\]$', "," + end, written(crs.to_2d(), "WKT1_GDAL"))
    if not crs.is_projected:
        return ""
    base, axis = crs.geodetic_crs.to_2d(), crs.axis_info[0]
    units = {"angular": base.axis_info[0].unit_conversion_factor, "linear": axis.unit_conversion_factor}
    parts = [written(base, "WKT1_GDAL"), f'PROJECTION["{crs.coordinate_operation.method_name}"]']
    for parameter in crs.coordinate_operation.params:
        value = parameter.value * parameter.unit_conversion_factor / units.get(parameter.unit_category, 1)
        parts.append(f'PARAMETER["{parameter.name}",{value:.15g}]')
    parts.append(f'UNIT["{axis.unit_name}",{axis.unit_conversion_factor:.15g}]')
    parts += [f'AXIS["{axis.name}",{axis.direction.upper()}]' for axis in crs.axis_info[:2]]
    return f'PROJCS["{crs.name}",{",".join(parts)},{end}'


def referring(wkt, codes):
    """The definition with `@CODE` in place of each system within it, found by its code or name."""
    while found := NESTED.search(wkt):
        end = found.end()
        while wkt.count("[", found.start(), end) > wkt.count("]", found.start(), end):
            end = wkt.index("]", end) + 1
        part = wkt[found.start() : end]
        stated = re.search(r'AUTHORITY\["EPSG","(\d+)"\]\]$', part)
        code = stated[1] if stated else codes.get(part.split(",")[0]) or pyproj.CRS(part).to_epsg()
        wkt = f"{wkt[: found.start()]}@{code}{wkt[end:]}"
    return wkt


def rank(info):
    is_variant = re.search(r"\((N-E|E-N|lon-lat)\)", info.name) or info.auth_name != "EPSG"
    return 3 if "3D" in info.type.name else 2 if info.deprecated else 1 if is_variant else 0


def write(name, rows):
    lines = ("\t".join(map(str, row)) + "\n" for row in rows)
    (Path(__file__).parent / name).write_text("".join(lines), encoding="utf-8")


def main():
    infos = query_crs_info("EPSG", allow_deprecated=True)
    infos += [info for info in query_crs_info("ESRI") if int(info.code) in ESRI]
    infos = {int(info.code): info for info in infos}
    systems = {code: pyproj.CRS(f"{info.auth_name}:{code}") for code, info in sorted(infos.items())}
    for code in ESRI & systems.keys():
        base = systems[code].geodetic_crs
        if not base.to_epsg() and base.datum.to_json_dict().get("id", {}).get("authority") != "EPSG":
            del systems[code]
    wkts = {code: definition(crs, infos[code].auth_name, code) for code, crs in systems.items()}
    codes = {wkts[code].split(",")[0]: code for code in sorted(wkts, key=lambda code: -rank(infos[code]))}
    database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")

    def aliases(datum):
        query = "select alt_name from alias_name where table_name = 'geodetic_datum' and code = ?"
        return {key(name) for (name,) in database.execute(query, (datum,))}

    forms, rows, twins = {}, [["code", "rank", "form", "slots"]], defaultdict(list)
    datums, nicknames, names = defaultdict(set), defaultdict(set), defaultdict(set)
    for code, crs in systems.items():
        wkt = referring(wkts[code], codes)
        assert wkt, f"{code} has no definition"
        slots = SLOTS.findall(wkt)
        form = SLOTS.sub("$", wkt).removesuffix(f'"{code}"]]') + '"#"]]'
        rows.append([code, rank(infos[code]), forms.setdefault(form, len(forms)), *slots])
        esri = written(crs, "WKT1_ESRI")
        if wkt.startswith("GEOGCS"):
            twins[slots[1]].append(code)
            for name in {key(slots[1]), key(crs.datum.name), key(crs.datum.name.removesuffix(" ensemble"))}:
                datums[name].add(code)
            for name in aliases(crs.datum.to_json_dict().get("id", {}).get("code")) | names_in(esri, "DATUM") | {key(crs.name)}:
                nicknames[name].add(code)
        elif wkt.startswith("PROJCS"):
            twins[crs.datum.name, *sorted(round(float(value), 3) for value in slots[2:])].append(code)
        elif wkt.startswith("VERT_CS"):
            for name in names_in(esri, "VERTCS") | {key(crs.name)}:
                names[name].add(code)
    for code in (code for group in twins.values() if len(group) > 1 for code in group):
        if rank(infos[code]) < 3:
            for name in names_in(written(systems[code], "WKT1_ESRI"), "CS") - {key(systems[code].name)}:
                names[name].add(code)

    # A datum's own name means no other datum on the same meridian.
    for name, members in nicknames.items():
        meridians = {systems[code].prime_meridian.name for code in datums[name]}
        datums[name] |= {code for code in members if systems[code].prime_meridian.name not in meridians}
    # A name stands for all the systems on its datum, or for none.
    datum_of = {row[0]: row[4] for row in rows if row[0] in wkts and wkts[row[0]].startswith("GEOGCS")}
    for name, members in datums.items():
        meant = {datum_of[code] for code in members}
        members |= {code for code, datum in datum_of.items() if datum in meant}

    write("systems.tsv", rows)
    write("forms.tsv", [["form", "wkt"], *enumerate(forms)])
    for file, table in [("datums.tsv", datums), ("names.tsv", names)]:
        ordered = sorted(filter(None, table), key=lambda name: (len(name.encode()), name))
        write(file, [["name", "codes"], *([name, *sorted(table[name])] for name in ordered)])


main()

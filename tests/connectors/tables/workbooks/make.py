#!/usr/bin/python3
"""Writes the workbooks beside it. Needs Debian's python3-openpyxl and libreoffice-calc-nogui."""

import subprocess
import tempfile
from datetime import date, datetime, time
from pathlib import Path

from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

HERE = Path(__file__).resolve().parent


def add_sheet(book, title, rows, formats):
    sheet = book.create_sheet(title)
    for row in rows:
        sheet.append(row)
    for cell, code in formats.items():
        sheet[cell].number_format = code
    return sheet


def plant(speed):
    book = Workbook()
    book.active.title = "Read me"
    book.active.append(["Kept by the planning office"])
    add_sheet(book, "Old", [["Asset", "Bearing"], ["Gone", 6205]], {}).sheet_state = "hidden"
    register = add_sheet(
        book,
        "Register",
        [
            ["Lubrication plan"],
            [],
            ["Asset", "Point", "Bearing", "Speed (rpm)", "Temp", "Hours/day", "Locating", "Last service"],
            ["Séchoir <1> & co", "DE", 6309, speed, 158, time(7, 30), True, date(2026, 2, 3)],
            [None, "NDE", "6209-2Z", 1.125, "70,5 °C", 16, False, datetime(2026, 1, 25, 14, 30)],
            [7, None, "n/a", "1 000", None, 0.1 + 0.2, None, "25/01/2026"],
        ],
        {"A6": '"P-"000', "D4": "#,##0", "E4": '0" °F"', "H4": "mm-dd-yy", "H5": "dd/mm/yyyy hh:mm"},
    )
    register.merge_cells("A1:H1")
    register.merge_cells("A4:A5")
    stock = [["Lot", "Bearing", "Qty", "Packed", "Humidity"], [12, "22220 E", 1200, date(2022, 6, 1), 0.6]]
    add_sheet(book, "Stock", stock, {"A2": "0000", "D2": "mmm\\-yy", "E2": "0%"})
    history = [["Date", "Time", "Asset", "Temp (°F)"], [date(2026, 2, 3), time(6, 0, 5), "P-007", 158]]
    add_sheet(book, "History", history, {})
    return book


def main():
    plant(1480).save(HERE / "openpyxl.xlsx")
    mac = plant(1480)
    mac.epoch = CALENDAR_MAC_1904
    mac.save(HERE / "openpyxl-1904.xlsx")
    plant("=2*740").save(HERE / "openpyxl-formula.xlsx")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "libreoffice.xlsx"
        plant("=2*740").save(source)
        profile = f"-env:UserInstallation=file://{folder}/profile"
        subprocess.run(["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", HERE, source], check=True)


main()

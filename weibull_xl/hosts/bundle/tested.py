"""The versions that the zip carries unless others are asked for. CI builds that zip, and runs it under Wine."""

PYTHON = "3.12"
PACKAGES = {
    "numpy": "2.4.6",
    "pyopenvba": "6.5.0",
    "python-calamine": "0.11.0",
    "pywin32": "312",
    "scipy": "1.17.1",
    "xlrd": "2.0.2",
    "xlsxwriter": "3.3.6",
    "xlwings": "0.37.8",
}

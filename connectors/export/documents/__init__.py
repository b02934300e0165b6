"""Exports in HTML, XML and JSON. Each becomes a sheet, so that one set of rules reads every format."""

"""Sheets of xlsx, xls and ods workbooks, with what their readers would pass over."""

"""Runs rcsc and its peers side by side, and reports in Markdown."""

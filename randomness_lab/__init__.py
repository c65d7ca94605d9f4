"""Everything that touches the outside: files, charts, pages and the command. Private, but for the command."""

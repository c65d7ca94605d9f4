"""A package, so that pytest can keep one browser for this folder and close it afterwards."""

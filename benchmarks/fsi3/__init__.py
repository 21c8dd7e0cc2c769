"""The FSI3 benchmark of Turek and Hron."""

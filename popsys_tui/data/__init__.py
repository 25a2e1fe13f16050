"""Read files into tables and yearly series, and prepare them for analysis."""

"""Common units of measure."""

from okbgraph.nouns.words import group_of_stem

UNITS = group_of_stem("""
    mm/millimetre/millimeter cm/centimetre/centimeter m/metre/meter km/kms/kilometre/kilometer nm/nanometre/nanometer
    inch foot/feet/ft yard/yd/yds mile/mi acre hectare/ha
    mcg/microgram mg/milligram g/gram/gramme kg/kgs/kilogram/kilo tonne/ton ounce/oz pound/lb/lbs/gbp
    ml/millilitre/milliliter l/litre/liter gallon/gal
    ms/millisecond second/sec minute/min hour/hr/hrs/h day week/wk month year/yr/yrs decade century
    kb/kilobyte mb/megabyte gb/gigabyte tb/terabyte hz/hertz khz/kilohertz mhz/megahertz ghz/gigahertz
    w/watt kw/kilowatt mw/megawatt gw/gigawatt kwh mwh gwh mph kph/kmh celsius/centigrade fahrenheit kelvin
    percent/pct dollar/usd euro/eur yen/jpy cent
""")
"""From a word's stem to its unit."""

// Other tools' nodes, with any of $labels if given.
MATCH (n)
WHERE NOT n:OkbPhrase|OkbEntity AND none(label IN labels(n) WHERE label =~ 'Okb[A-Z].*')
  AND (size($labels) = 0 OR any(label IN labels(n) WHERE label IN $labels))
RETURN elementId(n)

// The entities with an alias near $name: each of its words, give or take a letter or two.
WITH reduce(text = toLower($name), sign IN split('+-&|!(){}[]^"~*?:\\/,;', '') | replace(text, sign, ' ')) AS text
WITH [word IN split(text, ' ') WHERE trim(word) <> '' |
      '+("' + word + '" ' + word + CASE WHEN size(word) > 5 THEN '~2' WHEN size(word) > 2 THEN '~1' ELSE '' END + ')'
     ] AS words
CALL db.index.fulltext.queryNodes('okb_names', reduce(all = '"" ', word IN words | all + word + ' '), {limit: 200})
YIELD node, score
MATCH (node)-[:MEMBER_OF]->(entity:OkbEntity)
WITH entity, node.name AS alias, score ORDER BY score DESC, alias
RETURN entity.name AS name, collect(alias)[0] AS alias, max(score) AS score, entity.id AS id
ORDER BY score DESC, name
LIMIT 20

-- Which genes mattered in each race, the most important first.
-- percent is a gene's share of how much the modelled fitness varies around the winner, and winner is
-- the winner's value, or nothing if the gene is inactive there. Pinned genes are left out, and so are
-- races that have no winner yet.
--
-- :races  only these races, as a JSON array of ids
SELECT r.id AS race, g.name AS gene, 100 * (r.importance ->> bounds.key) AS percent,
       iif(g.active, coalesce(g.level, printf('%.15g', g.value)), NULL) AS winner
FROM races r
JOIN race_finalists f ON f.race_id = r.id AND f.place = 1
JOIN json_each(r.gene_bounds) bounds
JOIN race_genes g ON g.race_id = r.id AND g.chromosome = f.chromosome AND g.name = bounds.value ->> 'name'
WHERE (:races IS NULL OR r.id IN (SELECT value FROM json_each(:races)))
  AND bounds.value ->> 'low' < bounds.value ->> 'high'
ORDER BY r.id, percent DESC, g.name;

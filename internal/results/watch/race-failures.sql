-- The runs of a race that failed, each with its genes and the end of its output.
--
-- :races  only these races, as a JSON array of ids
SELECT stage, generation, i.name AS instance, chromosome,
       (SELECT group_concat(word, ' ') FROM (
            SELECT g.name || '=' || coalesce(level, printf('%.15g', value)) AS word FROM race_genes g
            WHERE g.race_id = r.race_id AND g.chromosome = r.chromosome AND active ORDER BY g.name
       )) AS genes, error AS output
FROM race_runs r JOIN instances i ON i.id = instance_id
WHERE error IS NOT NULL AND race_id IN (SELECT value FROM json_each(:races))
ORDER BY race_id, stage DESC, generation, chromosome;

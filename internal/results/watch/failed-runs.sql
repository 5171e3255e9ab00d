-- The runs that failed, each with its genes and the end of its output.
--
-- :experiments  only these experiments, as a JSON array of ids
SELECT generation, slot,
       (SELECT group_concat(word, ' ') FROM (
            SELECT name || '=' || coalesce(level, printf('%.15g', value)) AS word FROM genes g
            WHERE (g.experiment_id, g.generation, g.slot) = (r.experiment_id, r.generation, r.slot) AND active ORDER BY name
       )) AS genes, error AS output
FROM runs r WHERE error IS NOT NULL AND experiment_id IN (SELECT value FROM json_each(:experiments))
ORDER BY experiment_id, generation, slot;

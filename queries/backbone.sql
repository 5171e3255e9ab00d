-- The columns that the best covers of an instance have in common.
-- Each experiment enters its best cover, unfinished ones too, and equal covers count once.
-- studies says how many those experiments come from.
-- column is what the file calls it, and position counts from 1.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :percent      number: also the covers this far above the best (0)
-- :share        number: also the columns in at least this share of them (1)
WITH chosen AS MATERIALIZED (
    SELECT experiment, study, instance, failed_runs, cost, decimals,
           min(cost) OVER (PARTITION BY instance) AS best, max(experiment) OVER (PARTITION BY instance) AS latest
    FROM results
    WHERE verification = 'verified'
      AND (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), near AS MATERIALIZED (
    -- Unrounded, 15% above 100 would fall short of 115.
    SELECT * FROM chosen WHERE cost <= coalesce(round(best * (1 + :percent / 100.0), decimals + 6), best)
), mixed AS (
    SELECT instance, count(DISTINCT study) AS studies, sum(failed_runs) AS failed_runs FROM near GROUP BY instance
), covers AS (
    SELECT instance, best, latest, cover, count(*) OVER (PARTITION BY instance) AS covers
    FROM near CROSS JOIN best_covers USING (experiment)
    GROUP BY instance, cover
), common AS MATERIALIZED (
    SELECT instance, best, source_id, j.value AS position, count(*) AS in_covers, covers
    FROM covers JOIN experiments e ON e.id = latest, json_each(cover) j
    GROUP BY instance, position
    HAVING 1.0 * count(*) / covers >= coalesce(:share, 1)
), names AS MATERIALIZED (
    SELECT s.id AS source_id, n.key + 1 AS position, n.value AS name
    FROM sources s, json_each(column_names) n
    WHERE s.id IN (SELECT source_id FROM common) AND n.key + 1 IN (SELECT position FROM common)
)
SELECT instance, coalesce(names.name, position - 1 + first_number) AS "column", position, in_covers, covers, best AS best_cost,
       studies, failed_runs
FROM common JOIN mixed USING (instance) JOIN sources s ON s.id = source_id LEFT JOIN names USING (source_id, position)
ORDER BY instance, in_covers DESC, position;

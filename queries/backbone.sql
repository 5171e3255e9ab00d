-- The columns common to the best covers that were found on an instance.
-- It describes those covers alone: others of the same cost may do without any of these columns.
-- Each experiment enters its best cover, unfinished ones too, and equal covers count once.
-- studies says how many those experiments come from.
-- column is what the file calls it, and position counts from 1.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :percent      number: also the covers this far above the best (0)
-- :share        number: also the columns in at least this share of them (1)
WITH chosen AS MATERIALIZED (
    SELECT experiment, study, instance, failed_runs, cost,
           min(cost) OVER (PARTITION BY instance) AS best, max(experiment) OVER (PARTITION BY instance) AS latest
    FROM results
    WHERE verification = 'verified'
      AND (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), near AS MATERIALIZED (
    -- With more than 15 digits, 15% above 100 would fall short of 115.
    SELECT * FROM chosen WHERE cost <= iif(:percent <> 0, printf('%.14e', best * (1 + :percent / 100.0)) + 0, best)
), covers AS MATERIALIZED ( -- latest stands for the instance
    -- Only the cover of a question can repeat a column, which then counts once.
    SELECT latest, iif((SELECT instance_id FROM experiments WHERE id = latest) IN (SELECT instance_id FROM questions),
                       (SELECT json_group_array(DISTINCT value) FROM json_each(cover)), cover) AS cover
    FROM (SELECT DISTINCT latest, (SELECT cover FROM best_covers b WHERE b.experiment = near.experiment) AS cover FROM near)
), totals AS MATERIALIZED (
    SELECT latest, instance, best, covers, count(DISTINCT study) AS studies, sum(failed_runs) AS failed_runs,
           max(0, round(covers * (1 - coalesce(:share, 1)))) AS misses
    FROM near JOIN (SELECT latest, count(*) AS covers FROM covers GROUP BY latest) USING (latest) GROUP BY latest
), candidates AS MATERIALIZED (
    -- A column that may miss so many covers can miss no more of a sample. Counting only those spares the sorting of all others.
    SELECT j.value AS position
    FROM (SELECT *, row_number() OVER (PARTITION BY latest) AS place FROM covers) JOIN totals USING (latest) CROSS JOIN json_each(cover) j
    WHERE place <= misses + 20
    GROUP BY latest, position HAVING count(*) >= min(covers, misses + 20) - misses
), counts AS MATERIALIZED (
    SELECT latest, j.value AS position, count(*) AS in_covers FROM covers CROSS JOIN json_each(cover) j
    WHERE j.value IN (SELECT position FROM candidates)
    GROUP BY latest, position
), common AS MATERIALIZED (
    SELECT t.*, source_id, position, in_covers
    FROM counts JOIN totals t USING (latest) CROSS JOIN experiments e ON e.id = latest
    WHERE 1.0 * in_covers / covers >= coalesce(:share, 1)
), names AS MATERIALIZED (
    SELECT s.id AS source_id, n.key + 1 AS position, n.value AS name
    FROM sources s, json_each(column_names) n
    WHERE s.id IN (SELECT source_id FROM common) AND n.key + 1 IN (SELECT position FROM common)
)
SELECT instance, coalesce(names.name, position - 1 + first_number) AS "column", position, in_covers, covers, best AS best_cost,
       studies, failed_runs,
       'This describes only the covers that were found. Others of the same cost may do without any of these columns.' AS caveat
FROM common CROSS JOIN sources s ON s.id = source_id LEFT JOIN names USING (source_id, position)
ORDER BY instance, in_covers DESC, position;

-- The best answer to each question.
--
-- :experiments  only these experiments, as a JSON array of ids
WITH ranked AS MATERIALIZED (
    SELECT id AS experiment, min(id) OVER alike AS first, b.cost <= max(lower_bound) OVER alike AS proven,
           max(stop IS 'infeasible') OVER alike AS impossible, row_number() OVER (alike ORDER BY b.cost NULLS LAST, lower_bound DESC, id DESC) AS place
    FROM experiments LEFT JOIN best_covers b ON experiment = id
    WHERE id IN (SELECT value FROM json_each(:experiments))
    WINDOW alike AS (PARTITION BY instance_id)
)
SELECT instance, sets, spent, covered_percent,
       CASE WHEN proven THEN 'proven' WHEN sets IS NOT NULL THEN 'unproven' WHEN impossible THEN 'no cover exists' ELSE 'no cover yet' END AS verdict,
       experiment
FROM ranked CROSS JOIN results USING (experiment) WHERE place = 1 ORDER BY first;

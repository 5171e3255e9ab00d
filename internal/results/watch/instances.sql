-- The best cost of each instance, from any experiment, finished or not.
-- lower_bound is the highest of any experiment, and gap_percent is how far it lies below the cost.
--
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS MATERIALIZED (
    SELECT id, instance_id, coalesce(d.cost, e.cost) AS cost, lower_bound, coalesce(d.cover, solution) IS NULL AS unverified, study
    FROM experiments e LEFT JOIN drafts d ON d.experiment_id = id
    WHERE coalesce(d.cost, e.cost) IS NOT NULL AND (:experiments IS NULL OR id IN (SELECT value FROM json_each(:experiments)))
), least AS (
    SELECT instance_id, min(cost) AS cost, max(lower_bound) AS bound FROM chosen GROUP BY instance_id
), holders AS (
    SELECT instance_id, cost, bound, coalesce(min(id) FILTER (WHERE NOT unverified), min(id)) AS experiment
    FROM least JOIN chosen USING (instance_id, cost) GROUP BY instance_id
)
SELECT name AS instance, h.cost, best_known, 100 * (h.cost - best_known) / best_known AS percent_above, bound AS lower_bound,
       iif(h.cost = bound, 0, 100 * (1 - bound / h.cost)) AS gap_percent,
       experiment, study, iif(unverified, 'unverified', 'verified') AS verification
FROM holders h JOIN instances i ON i.id = h.instance_id JOIN chosen c ON c.id = experiment
ORDER BY name;

states AS (
    -- share is how much of its budget an experiment has used. It is 1 only if it is done, and 0 if it failed with nothing to show.
    SELECT id, study, instance_id,
           iif(status = 'running' AND id NOT IN (SELECT value FROM json_each(:running)) AND :running IS NOT NULL, 'interrupted', status) AS state,
           CASE WHEN status = 'done' THEN 1 WHEN status = 'failed' AND cost IS NULL THEN 0
                ELSE min(0.99, max(coalesce(1.0 * generations_done / generations, 0),
                                   coalesce(seconds / time_limit, 0), coalesce(1.0 * evaluations / evaluation_limit, 0))) END AS share
    FROM experiments
    WHERE :experiments IS NULL OR id IN (SELECT value FROM json_each(:experiments))
)
states AS (
    -- share is how much of its budget an experiment has used.
    SELECT id, study, instance_id,
           iif(status = 'running' AND id NOT IN (SELECT value FROM json_each(:running)) AND :running IS NOT NULL, 'interrupted', status) AS state,
           iif(status = 'done', 1, min(1, max(coalesce(1.0 * generations_done / generations, 0),
               coalesce(seconds / time_limit, 0), coalesce(1.0 * evaluations / evaluation_limit, 0)))) AS share
    FROM experiments
    WHERE :experiments IS NULL OR id IN (SELECT value FROM json_each(:experiments))
)
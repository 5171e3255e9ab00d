-- Small enough to work every analysis out on paper. Only experiments 1 to 3 have runs.
INSERT INTO instances VALUES (1, 'hp', 'p', 3, 4, 6, 0, 10), (2, 'hq', 'q', 3, 4, 6, 0, NULL), (3, 'hr', 'r', 3, 4, 6, 0, NULL);
INSERT INTO sources (id, instance_id, digest, name, path, layout, first_number, row_names, column_names) VALUES (1, 1, '', 'p', '', 'pairs', 1, NULL, '["north","east","south","west"]'),
                           (2, 2, '', 'q', '', 'coursera', 0, NULL, NULL), (3, 3, '', 'r', '', 'orlib', 1, NULL, NULL);

CREATE TEMP TABLE e (id, instance, mode, seed, budget, done, cost, cover, evaluations, work);
INSERT INTO e VALUES
    (1, 1, 'tuning',  1, 2, 2, 10, '[1,2,3]', 40, 4),
    (2, 1, 'tuning',  2, 2, 2, 14, '[2,3,4]', 20, 3),
    (3, 1, 'tuning',  3, 2, 1, 11, '[1,2,4]',  9, 1), -- unfinished
    (4, 1, 'control', 1, 2, 2, 11, '[1,2,4]',  4, 1.5),
    (5, 1, 'tuning',  4, 1, 1, 20, NULL,       1, 2), -- another budget, and no cover
    (6, 2, 'tuning',  1, 2, 2,  5, '[1,3]',    1, 1),
    (7, 2, 'control', 1, 2, 2,  5, '[3,4]',    1, 1),
    (8, 2, 'tuning',  4, 1, 1,  7, '[2]',      1, 1),
    (9, 3, 'control', 1, 2, 2,  1, '[1]',      1, 1);
INSERT INTO experiments (id, study, instance_id, source_id, seed, settings_hash, options, solver, mode, population, pxover, pmut,
                         penalty, fct, gene_bounds, warm_start, generations, status, stop, generations_done, evaluations, work,
                         cost, solution, version, platform, command)
SELECT id, 's', instance, instance, seed, mode, '', 'aco', mode, 2, 0.5, 0.5, 'work', 1, '[]', 0, budget,
       iif(done = budget, 'done', 'interrupted'), iif(done = budget, 'budget', NULL), done, evaluations, work, cost, cover, 'v', 'os', ''
FROM e;
INSERT INTO solutions SELECT id, cover, cost, cover FROM e WHERE cover IS NOT NULL;

CREATE TEMP TABLE r (experiment, generation, slot, x, cost);
INSERT INTO r VALUES (1, 1, 1, 1, 16), (1, 1, 2, 3, 12), (1, 2, 1, 3, 12), (1, 2, 2, 5, 10),
                     (2, 1, 1, 1, 18), (2, 1, 2, 2, 14), (2, 2, 1, 2, 14), (2, 2, 2, 4, 16),
                     (3, 1, 1, 4, 11), (3, 1, 2, 6, 13);
INSERT INTO generations VALUES (1, 1, 2, 2, 12, 12.5, 14.5, 2, 0.2, ''), (1, 2, 2, 2, 10, 10.5, 11.5, 1, 0.1, ''),
                               (2, 1, 2, 2, 14, 14.5, 16.5, 2, 0.4, ''), (2, 2, 2, 2, 14, 14.5, 15.5, 1, 0.3, ''),
                               (3, 1, 2, 2, 11, 11.5, 12.5, 1, 0.3, '');
INSERT INTO chromosomes SELECT experiment, generation, slot, cost + 0.5 FROM r;
INSERT INTO runs SELECT experiment, generation, slot, 'budget', NULL, cost, NULL, NULL, 1, 0.5, 0, NULL FROM r;
INSERT INTO genes SELECT experiment, generation, slot, 'x', x, NULL, 1 FROM r
        UNION ALL SELECT experiment, generation, slot, 'y', 0, 'it''s', 1 FROM r
        UNION ALL SELECT experiment, generation, slot, 'z', x, NULL, 0 FROM r;

INSERT INTO improvements (experiment_id, evaluations, cost, work, seconds) VALUES
    (1, 1, 16, 1, 0.1), (1, 12, 12, 2, 0.2), (1, 35, 10, 4, 0.4), (2, 1, 18, 1, 0.1), (2, 8, 14, 2, 0.3),
    (3, 1, 11, 1, 0.05), (4, 2, 11, 1, 0.2), (5, 1, 20, 1, 0.1);
INSERT INTO memory (experiment_id, position, kind, columns, numbers) VALUES (4, 1, 'elite', '[1,2,4]', NULL), (4, 2, 'elite', '[3,4]', NULL), (4, 3, 'trails', '[1]', '[0.5]');

-- Race 1 is done, and chromosome 1 is its default setting. Race 2 was extended and stopped, so its importance is out of date.
INSERT INTO races (id, study, digest, seed, solver, revision, penalty, population, gene_bounds, budget, importance, version, platform, command, status, baseline)
SELECT column1, 's', '', column1, 'exec', 1, 'none', 2,
       '[{"name":"x","low":0,"high":9},{"name":"pinned","low":1,"high":1},{"name":"kind","low":0,"high":1}]', 8, '[0.25,0,0.75]', 'v', 'os', '', column2, column3
FROM (VALUES (1, 'done', 1), (2, 'unfinished', NULL));
INSERT INTO race_instances VALUES (1, 'train', 1, 1, NULL), (1, 'test', 2, 2, NULL), (2, 'train', 1, 1, NULL);
CREATE TEMP TABLE c (race, chromosome, x, kind);
INSERT INTO c VALUES (1, 1, 5, 0), (1, 2, 1, 0), (1, 3, 2.5, 1), (1, 4, NULL, 1), (2, 1, 5, 0), (2, 2, 7, 0);
INSERT INTO race_genes SELECT race, chromosome, 'x', coalesce(x, 9), NULL, x IS NOT NULL FROM c
             UNION ALL SELECT race, chromosome, 'pinned', 1, NULL, 1 FROM c
             UNION ALL SELECT race, chromosome, 'kind', kind, iif(kind, 'a', 'b'), 1 FROM c;
CREATE TEMP TABLE t (race, stage, generation, instance, chromosome, stop, cost);
INSERT INTO t VALUES
    (1, 'train', 1, 1, 1, 'budget', 14), (1, 'train', 1, 1, 2, 'budget', 16), (1, 'train', 2, 1, 1, 'budget', 14), (1, 'train', 2, 1, 3, 'budget', 11),
    (1, 'train', 3, 1, 3, 'budget', 10), (1, 'train', 3, 1, 4, 'failed', NULL), (1, 'train', 4, 1, 3, 'budget', 10), (1, 'train', 4, 1, 4, 'budget', 12),
    (1, 'test', 1, 2, 1, 'budget', 9), (1, 'test', 1, 2, 3, 'budget', 4), (1, 'test', 2, 2, 1, 'budget', 4), (1, 'test', 2, 2, 3, 'budget', 5),
    (1, 'test', 3, 2, 1, 'failed', NULL), (1, 'test', 3, 2, 3, 'budget', 5),
    (1, 'test', 1, 3, 1, 'budget', 9), (1, 'test', 1, 3, 3, 'budget', 1), -- on an instance of an earlier test
    (2, 'train', 1, 1, 1, 'budget', 14), (2, 'train', 1, 1, 2, NULL, NULL);
INSERT INTO race_runs (race_id, stage, generation, instance_id, chromosome, source_id, stop, error, cost, fitness)
SELECT race, stage, generation, instance, chromosome, instance, stop, iif(stop = 'failed', 'crashed', NULL), cost, cost + 1 FROM t;
INSERT INTO race_finalists VALUES (1, 1, 3, 0), (1, 2, 4, 12.5);

-- Nobody has run the instance u. The method "old" has no means, and "far" no instance that was run.
INSERT INTO published VALUES
    ('A', 'new', 'p', 10, 11.5, 3, 30, 8), ('A', 'new', 'q', 6, 7, NULL, 30, 4), ('A', 'new', 'u', 3, 3, NULL, 30, NULL),
    ('B', 'old', 'p', 12, NULL, NULL, NULL, NULL), ('B', 'old', 'q', 4, NULL, NULL, NULL, NULL), ('B', 'far', 'u', 4, 5, NULL, NULL, 2);

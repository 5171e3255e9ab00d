-- +goose Up

-- A solver's revision is raised when its seeded results change. These are the one whose
-- genes and defaults the settings hold, the one that began the experiment, and the last that ran it.
ALTER TABLE experiments ADD COLUMN planned_revision INTEGER NOT NULL DEFAULT 1 CHECK (planned_revision > 0);
ALTER TABLE experiments ADD COLUMN first_revision INTEGER NOT NULL DEFAULT 1 CHECK (first_revision > 0);
ALTER TABLE experiments ADD COLUMN revision INTEGER NOT NULL DEFAULT 1 CHECK (revision > 0);

-- The user's own words, from `scplab note`.
ALTER TABLE experiments ADD COLUMN note TEXT;

-- A setting: the evaluation at which the experiment ends. If nothing else bounds it, generations is the same number.
ALTER TABLE experiments ADD COLUMN evaluation_limit INTEGER CHECK (evaluation_limit > 0);

-- The evaluations of its last improvement, repeated here so that an index can rank experiments of equal cost.
ALTER TABLE experiments ADD COLUMN best_evaluations INTEGER CHECK (best_evaluations >= 0);
UPDATE experiments SET best_evaluations = (SELECT max(evaluations) FROM improvements WHERE experiment_id = id);

-- +goose StatementBegin
CREATE TRIGGER keep_best_evaluations AFTER INSERT ON improvements BEGIN
    UPDATE experiments SET best_evaluations = new.evaluations WHERE id = new.experiment_id AND coalesce(best_evaluations, -1) < new.evaluations;
END;
-- +goose StatementEnd

-- The ids that `scplab delete` has freed. None is given out again, so that an id in a paper or a script never means something else.
CREATE TABLE deleted (
    kind TEXT NOT NULL CHECK (kind IN ('experiment', 'race')),
    id   INTEGER NOT NULL,
    PRIMARY KEY (kind, id)
) STRICT, WITHOUT ROWID;

-- An instance made by --require and --forbid is one of its own. These JSON arrays of columns say how it was made:
-- each required column has one more row, at the end, that only it covers; a forbidden column covers nothing.
ALTER TABLE sources ADD COLUMN required TEXT CHECK (required IS NULL OR json_valid(required));
ALTER TABLE sources ADD COLUMN forbidden TEXT CHECK (forbidden IS NULL OR json_valid(forbidden));

-- A race is one `scplab tune`: a GA whose chromosomes are compared over a set of instances.
CREATE TABLE races (
    id          INTEGER PRIMARY KEY,
    study       TEXT NOT NULL,
    digest      TEXT NOT NULL, -- of its settings, its solver's revision and its training instances
    seed        INTEGER NOT NULL CHECK (seed >= 0),
    solver      TEXT NOT NULL,
    revision    INTEGER NOT NULL CHECK (revision > 0),
    penalty     TEXT NOT NULL,
    population  INTEGER NOT NULL CHECK (population > 0),
    gene_bounds TEXT NOT NULL CHECK (json_valid(gene_bounds)),
    runner      TEXT CHECK (runner IS NULL OR json_valid(runner)),
    budget      INTEGER NOT NULL CHECK (budget > 0), -- of training runs, which can be raised
    importance  TEXT CHECK (importance IS NULL OR json_valid(importance)), -- a share for each gene, once it is done
    version     TEXT NOT NULL,
    platform    TEXT NOT NULL,
    command     TEXT NOT NULL,
    created_at  TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    status      TEXT NOT NULL DEFAULT 'unfinished' CHECK (status IN ('unfinished', 'done', 'failed')), -- failed: it has no winner
    baseline    INTEGER CHECK (baseline > 0), -- the chromosome of the default setting, once it has ended and unless that is forbidden
    note        TEXT,
    CONSTRAINT identity UNIQUE (study, digest, seed)
) STRICT;

-- The instances that a race trains on, and those that it was last asked to test on.
CREATE TABLE race_instances (
    race_id     INTEGER NOT NULL REFERENCES races (id) ON DELETE CASCADE,
    stage       TEXT NOT NULL CHECK (stage IN ('train', 'test')),
    instance_id INTEGER NOT NULL REFERENCES instances (id),
    source_id   INTEGER NOT NULL REFERENCES sources (id),
    layout      TEXT, -- of the file that a runner gets
    PRIMARY KEY (race_id, stage, instance_id)
) STRICT, WITHOUT ROWID;

-- The distinct chromosomes of a race are numbered from 1, in the order in which they were bred.
CREATE TABLE race_genes (
    race_id    INTEGER NOT NULL REFERENCES races (id) ON DELETE CASCADE,
    chromosome INTEGER NOT NULL CHECK (chromosome > 0),
    name       TEXT NOT NULL,
    value      REAL NOT NULL, -- for a choice, its position from 0
    level      TEXT, -- for a choice, its text
    active     INTEGER NOT NULL CHECK (active IN (0, 1)),
    PRIMARY KEY (race_id, chromosome, name)
) STRICT, WITHOUT ROWID;

-- The runs of one stage, generation and instance share their seed. In the test stage, generation counts the seeds.
CREATE TABLE race_runs (
    race_id     INTEGER NOT NULL REFERENCES races (id) ON DELETE CASCADE,
    stage       TEXT NOT NULL CHECK (stage IN ('train', 'test')),
    generation  INTEGER NOT NULL CHECK (generation > 0),
    instance_id INTEGER NOT NULL REFERENCES instances (id),
    chromosome  INTEGER NOT NULL CHECK (chromosome > 0),
    source_id   INTEGER NOT NULL REFERENCES sources (id),
    stop        TEXT, -- why it ended, or 'failed'; NULL until it has
    error       TEXT,
    cost        REAL,
    fitness     REAL,
    cover       TEXT, -- a JSON array of columns, verified before it was stored
    work        REAL NOT NULL DEFAULT 0,
    seconds     REAL NOT NULL DEFAULT 0,
    PRIMARY KEY (race_id, stage, generation, instance_id, chromosome),
    CONSTRAINT failure_has_a_reason CHECK ((stop IS 'failed') = (error IS NOT NULL)),
    CONSTRAINT fitness_goes_with_a_cost CHECK ((cost IS NULL) = (fitness IS NULL))
) STRICT;

-- The best chromosomes of a race that has used its budget.
CREATE TABLE race_finalists (
    race_id        INTEGER NOT NULL REFERENCES races (id) ON DELETE CASCADE,
    place          INTEGER NOT NULL CHECK (place > 0),
    chromosome     INTEGER NOT NULL CHECK (chromosome > 0),
    excess_percent REAL, -- the model's estimate of its fitness above the winner's; NULL if a training run's was not positive
    PRIMARY KEY (race_id, place)
) STRICT, WITHOUT ROWID;

-- A row a finalist. A test pair is a test instance and a seed on which both it and the default setting have a cost.
CREATE VIEW finalist_results AS
WITH pairs AS (
    SELECT a.race_id, a.chromosome, count(*) AS pairs, sum(a.fitness < b.fitness) AS wins, sum(a.fitness > b.fitness) AS losses,
           avg(100 * (a.fitness - b.fitness) / coalesce(nullif(abs(b.fitness), 0), nullif(abs(a.fitness), 0), 1)) AS fitness,
           avg(100 * (a.cost - b.cost) / coalesce(nullif(abs(b.cost), 0), nullif(abs(a.cost), 0), 1)) AS cost
    FROM race_instances i
    JOIN race_runs a USING (race_id, stage, instance_id)
    JOIN race_runs b USING (race_id, stage, instance_id, generation)
    JOIN races r ON r.id = a.race_id AND r.baseline = b.chromosome
    WHERE stage = 'test' AND a.cost IS NOT NULL AND b.cost IS NOT NULL
    GROUP BY a.race_id, a.chromosome
), training AS (
    SELECT race_id, chromosome, count(stop) AS runs, count(error) AS failed_runs
    FROM race_runs WHERE stage = 'train' GROUP BY race_id, chromosome
)
SELECT f.race_id AS race, f.place, f.chromosome, t.runs, t.failed_runs, round(f.excess_percent, 3) AS excess_percent,
       round(p.fitness, 3) AS test_percent, round(p.cost, 3) AS test_cost_percent,
       p.pairs AS test_pairs, p.wins AS test_wins, p.losses AS test_losses,
       (SELECT group_concat(word, ' ') FROM (
            SELECT name || '=' || coalesce(level, printf('%.15g', value)) AS word FROM race_genes g
            WHERE g.race_id = f.race_id AND g.chromosome = f.chromosome AND active ORDER BY name
       )) AS genes
FROM race_finalists f
LEFT JOIN training t ON t.race_id = f.race_id AND t.chromosome = f.chromosome
LEFT JOIN pairs p ON p.race_id = f.race_id AND p.chromosome = f.chromosome;

-- Results that `scplab import` took from a publication. They have no cover, and share a mean with nothing.
CREATE TABLE published (
    source     TEXT NOT NULL CHECK (source <> ''), -- the publication, in the user's words
    method     TEXT NOT NULL CHECK (method <> ''),
    instance   TEXT NOT NULL CHECK (instance <> ''), -- a name, since the instance need not have been run
    best       REAL CHECK (best >= 0),
    mean       REAL CHECK (mean >= 0),
    seconds    REAL CHECK (seconds >= 0),
    seeds      INTEGER CHECK (seeds > 0),
    best_known REAL CHECK (best_known > 0), -- scplab's or else the source's, for an instance that has none in instances
    PRIMARY KEY (source, method, instance)
) STRICT, WITHOUT ROWID;

-- Failures are few, so counting them need not read the other runs.
CREATE INDEX failed_runs ON runs (experiment_id, error) WHERE error IS NOT NULL;

-- A row of experiments is wide. These hold all that it takes to pick and count experiments, and to find the best.
CREATE INDEX experiment_revisions ON experiments (study, solver, first_revision, revision);
CREATE INDEX experiment_kinds ON experiments (
    solver, mode, instance_id, study, options, workers, generations, evaluation_limit, first_revision, revision,
    status, owner, note, seed, cost
);
CREATE INDEX experiment_ranks ON experiments (instance_id, solver, mode, cost, solution IS NULL, best_evaluations);

DROP VIEW results;

-- A row an experiment. Those of one pool differ in nothing but their seed, and only they may share a mean.
-- options and variant name the revision only where a study has several of that solver.
CREATE VIEW results AS
WITH revised AS MATERIALIZED (
    SELECT study, solver FROM (SELECT DISTINCT study, solver, first_revision, revision FROM experiments)
    GROUP BY study, solver HAVING min(min(first_revision, revision)) < max(max(first_revision, revision))
)
SELECT e.id AS experiment, e.study, i.name AS instance, e.solver, e.mode,
       iif(e.workers IS NULL, ltrim(e.options || e.conditions), e.options || e.conditions) AS options, e.seed, e.status, e.stop,
       coalesce(d.cost, e.cost) AS cost,
       CASE WHEN coalesce(d.cover, e.solution) IS NOT NULL THEN 'verified'
            WHEN e.cost IS NOT NULL THEN 'unverified' END AS verification,
       i.best_known, i.decimals, e.lower_bound,
       CASE WHEN coalesce(d.cost, e.cost) = e.lower_bound THEN 0.0
            ELSE round(100.0 * (1 - e.lower_bound / coalesce(d.cost, e.cost)), 3) END AS gap_percent,
       e.evaluations,
       -- Unlike a join, these lookups cost nothing to a query that leaves them out.
       (SELECT evaluations FROM improvements WHERE experiment_id = e.id AND d.cost IS NULL ORDER BY evaluations DESC LIMIT 1) AS evaluations_to_best,
       round(e.work, 9) AS work,
       (SELECT round(work, 9) FROM improvements WHERE experiment_id = e.id AND d.cost IS NULL ORDER BY evaluations DESC LIMIT 1) AS work_to_best,
       round(e.seconds, 3) AS seconds,
       (SELECT round(seconds, 3) FROM improvements WHERE experiment_id = e.id AND d.cost IS NULL ORDER BY evaluations DESC LIMIT 1) AS best_found_seconds,
       e.generations_done, nullif(e.generations, e.evaluation_limit) AS generations,
       e.population, e.pxover, e.pmut, e.penalty, e.fct, e.time_limit, e.target,
       e.warm_start,
       trim(e.solver || ' ' || e.mode || ' ' || e.options) || e.conditions ||
           coalesce(' g' || nullif(e.generations, e.evaluation_limit), '') AS variant,
       printf('%d/%s/%d/%d/%s/%s%s', e.instance_id, e.settings_hash, e.generations, e.workers,
              (SELECT digest FROM warm_starts WHERE experiment_id = e.id),
              iif(e.revision = 1 AND e.first_revision = 1, '', printf('r%d-%d/', e.first_revision, e.revision)), e.study) AS pool,
       e.time_limit IS NULL AND e.penalty <> 'time' AND e.first_revision = e.revision AND NOT EXISTS (
           SELECT 1 FROM starts s WHERE s.experiment_id = e.id AND (s.version <> e.version OR s.platform <> e.platform)
       ) AS repeatable,
       e.error, i.hash AS instance_hash, e.version, e.platform, e.command, e.created_at, e.finished_at,
       (SELECT count(*) FROM runs WHERE experiment_id = e.id AND error IS NOT NULL) AS failed_runs,
       e.first_revision, e.revision, e.note
FROM (
    SELECT *, coalesce(' workers=' || workers, '') || iif(
        (study, solver) IN (SELECT study, solver FROM revised),
        ' revision=' || iif(first_revision = revision, '', first_revision || '+') || revision,
        '') AS conditions
    FROM experiments
) e
JOIN instances i ON i.id = e.instance_id
LEFT JOIN drafts d ON d.experiment_id = e.id;

-- +goose Up

-- Rows, columns, generations and slots count from 1. A cost is a decimal of at
-- most 15 digits, which a REAL holds and compares exactly. Times are UTC.

-- "SCPL"
PRAGMA application_id = 1396920396;

CREATE TABLE instances (
    id           INTEGER PRIMARY KEY,
    hash         TEXT NOT NULL UNIQUE, -- of the parsed content: the instance's identity
    name         TEXT NOT NULL UNIQUE, -- ends in ~ and the start of the hash if the plain name was taken
    row_count    INTEGER NOT NULL CHECK (row_count > 0),
    column_count INTEGER NOT NULL CHECK (column_count > 0),
    nonzeros     INTEGER NOT NULL CHECK (nonzeros > 0),
    decimals     INTEGER NOT NULL CHECK (decimals >= 0), -- of its costs
    best_known   REAL
) STRICT;

-- Optional. The parts, joined in order, are a gzip stream whose content has the instance's hash.
CREATE TABLE matrices (
    instance_id INTEGER NOT NULL REFERENCES instances (id),
    part        INTEGER NOT NULL CHECK (part > 0),
    data        BLOB NOT NULL,
    PRIMARY KEY (instance_id, part)
) STRICT;

-- How a user's file presented an instance.
CREATE TABLE sources (
    id           INTEGER PRIMARY KEY,
    instance_id  INTEGER NOT NULL REFERENCES instances (id),
    digest       TEXT NOT NULL, -- of the columns below
    name         TEXT NOT NULL,
    path         TEXT NOT NULL, -- empty unless the user gave one
    layout       TEXT NOT NULL,
    first_number INTEGER NOT NULL, -- what the file calls its first column, if it has no names
    row_names    TEXT CHECK (row_names IS NULL OR json_valid(row_names)),
    column_names TEXT CHECK (column_names IS NULL OR json_valid(column_names)),
    UNIQUE (instance_id, digest)
) STRICT;

CREATE TABLE experiments (
    id          INTEGER PRIMARY KEY,
    study       TEXT NOT NULL,
    instance_id INTEGER NOT NULL REFERENCES instances (id),
    source_id   INTEGER NOT NULL REFERENCES sources (id),
    seed        INTEGER NOT NULL CHECK (seed >= 0),

    -- Settings. They never change.
    settings_hash TEXT NOT NULL,
    options       TEXT NOT NULL, -- those that differ from the defaults, as a label
    solver        TEXT NOT NULL,
    mode          TEXT NOT NULL,
    population    INTEGER NOT NULL CHECK (population > 0),
    pxover        REAL NOT NULL CHECK (pxover BETWEEN 0 AND 1),
    pmut          REAL NOT NULL CHECK (pmut BETWEEN 0 AND 1),
    penalty       TEXT NOT NULL,
    fct           REAL NOT NULL CHECK (fct >= 0),
    gene_bounds   TEXT NOT NULL CHECK (json_valid(gene_bounds)),
    time_limit    REAL CHECK (time_limit > 0),
    target        REAL,
    warm_start    INTEGER NOT NULL CHECK (warm_start IN (0, 1)),
    runner        TEXT CHECK (runner IS NULL OR json_valid(runner)), -- what the exec solver calls

    -- The budget, which can be raised. NULL leaves the end to the time limit.
    generations INTEGER CHECK (generations > 0),
    workers     INTEGER CHECK (workers > 0), -- at its first start, if it has a time limit: they are then part of the budget

    -- 'running' is only true while the owner's lock file is locked; `scplab status` checks that.
    status TEXT NOT NULL DEFAULT 'planned' CHECK (status IN ('planned', 'running', 'interrupted', 'done', 'failed')),
    owner  TEXT,
    stop   TEXT, -- why it is done
    error  TEXT, -- why it failed

    -- Totals over the finished generations.
    generations_done INTEGER NOT NULL DEFAULT 0,
    evaluations      INTEGER NOT NULL DEFAULT 0,
    work             REAL NOT NULL DEFAULT 0,
    seconds          REAL NOT NULL DEFAULT 0,
    cost             REAL,
    solution         TEXT, -- NULL beside a cost: an external solver gave no cover
    lower_bound      REAL,

    version     TEXT NOT NULL,
    platform    TEXT NOT NULL,
    command     TEXT NOT NULL,
    created_at  TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    finished_at TEXT,

    CONSTRAINT identity UNIQUE (instance_id, study, settings_hash, seed),
    CONSTRAINT bounded CHECK (generations IS NOT NULL OR time_limit IS NOT NULL),
    CONSTRAINT owned_while_running CHECK ((status = 'running') = (owner IS NOT NULL)),
    CONSTRAINT done_for_a_reason CHECK ((status = 'done') = (stop IS NOT NULL)),
    FOREIGN KEY (id, solution) REFERENCES solutions (experiment_id, digest)
) STRICT;

-- Each time a process took an experiment up.
CREATE TABLE starts (
    experiment_id INTEGER NOT NULL REFERENCES experiments (id),
    number        INTEGER NOT NULL CHECK (number > 0),
    generation    INTEGER NOT NULL CHECK (generation > 0),
    version       TEXT NOT NULL,
    platform      TEXT NOT NULL,
    command       TEXT NOT NULL,
    started_at    TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    PRIMARY KEY (experiment_id, number)
) STRICT, WITHOUT ROWID;

-- The figures are NULL until the generation ends. A generation that ends the
-- experiment early has fewer slots than the population.
CREATE TABLE generations (
    experiment_id INTEGER NOT NULL REFERENCES experiments (id),
    generation    INTEGER NOT NULL CHECK (generation > 0),
    slots         INTEGER CHECK (slots > 0),
    scored        INTEGER, -- the runs that have a fitness
    best_cost     REAL,
    best_fitness  REAL,
    mean_fitness  REAL,
    sd_fitness    REAL, -- of the generation itself: divided by scored, not scored - 1
    diversity     REAL,
    finished_at   TEXT,
    PRIMARY KEY (experiment_id, generation)
) STRICT, WITHOUT ROWID;

CREATE TABLE chromosomes (
    experiment_id INTEGER NOT NULL,
    generation    INTEGER NOT NULL,
    slot          INTEGER NOT NULL CHECK (slot > 0),
    fitness       REAL, -- NULL if its run has no cost
    PRIMARY KEY (experiment_id, generation, slot),
    FOREIGN KEY (experiment_id, generation) REFERENCES generations
) STRICT, WITHOUT ROWID;

CREATE TABLE genes (
    experiment_id INTEGER NOT NULL,
    generation    INTEGER NOT NULL,
    slot          INTEGER NOT NULL,
    name          TEXT NOT NULL,
    value         REAL NOT NULL, -- for a choice, its position from 0
    level         TEXT, -- for a choice, its text
    active        INTEGER NOT NULL CHECK (active IN (0, 1)), -- 0 if its condition left it out of the run
    PRIMARY KEY (experiment_id, generation, slot, name),
    FOREIGN KEY (experiment_id, generation, slot) REFERENCES chromosomes ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

-- Covers, each verified before it was stored.
CREATE TABLE solutions (
    experiment_id INTEGER NOT NULL REFERENCES experiments (id),
    digest        TEXT NOT NULL, -- of the cover
    cost          REAL NOT NULL CHECK (cost >= 0),
    cover         TEXT NOT NULL, -- a JSON array of columns
    PRIMARY KEY (experiment_id, digest)
) STRICT;

CREATE TABLE runs (
    experiment_id INTEGER NOT NULL,
    generation    INTEGER NOT NULL,
    slot          INTEGER NOT NULL,
    stop          TEXT NOT NULL, -- why it ended, or 'failed'
    error         TEXT,
    cost          REAL, -- NULL if it found nothing of its own
    solution      TEXT,
    lower_bound   REAL,
    evaluations   INTEGER NOT NULL CHECK (evaluations >= 0),
    work          REAL NOT NULL CHECK (work >= 0),
    seconds       REAL NOT NULL,
    PRIMARY KEY (experiment_id, generation, slot),
    CONSTRAINT failure_has_a_reason CHECK ((stop = 'failed') = (error IS NOT NULL)),
    CONSTRAINT failure_has_no_cost CHECK (error IS NULL OR cost IS NULL),
    FOREIGN KEY (experiment_id, generation, slot) REFERENCES chromosomes ON DELETE CASCADE,
    FOREIGN KEY (experiment_id, solution) REFERENCES solutions
) STRICT, WITHOUT ROWID;

-- Each new best of an experiment, with the effort up to it, as if the runs went one by one in slot order.
CREATE TABLE improvements (
    experiment_id INTEGER NOT NULL REFERENCES experiments (id),
    evaluations   INTEGER NOT NULL CHECK (evaluations >= 0),
    cost          REAL NOT NULL,
    work          REAL NOT NULL,
    seconds       REAL NOT NULL,
    generation    INTEGER, -- NULL, with the slot, for a warm start's cover or a draft's
    slot          INTEGER,
    PRIMARY KEY (experiment_id, evaluations)
) STRICT, WITHOUT ROWID;

-- What control mode's next generation continues from.
CREATE TABLE memory (
    experiment_id INTEGER NOT NULL REFERENCES experiments (id),
    position      INTEGER NOT NULL CHECK (position > 0),
    kind          TEXT NOT NULL,
    columns       TEXT, -- a JSON array
    numbers       TEXT, -- a JSON array: one for each of the columns, or else for each row
    PRIMARY KEY (experiment_id, position)
) STRICT;

-- What a warm-started experiment began with.
CREATE TABLE warm_starts (
    experiment_id INTEGER PRIMARY KEY REFERENCES experiments (id),
    digest        TEXT NOT NULL, -- of the memory
    donors        TEXT NOT NULL CHECK (json_valid(donors)), -- the experiments it drew on
    memory        TEXT NOT NULL CHECK (json_valid(memory))
) STRICT;

-- The two tables below are empty once an experiment is done.

-- What the finished runs of an unfinished generation hand to its end.
CREATE TABLE pending_runs (
    experiment_id INTEGER NOT NULL,
    generation    INTEGER NOT NULL,
    slot          INTEGER NOT NULL,
    improvements  TEXT NOT NULL,
    memory        TEXT NOT NULL,
    PRIMARY KEY (experiment_id, generation, slot),
    FOREIGN KEY (experiment_id, generation, slot) REFERENCES runs ON DELETE CASCADE
) STRICT;

-- A best cover whose generation has not ended, saved in case of a kill.
CREATE TABLE drafts (
    experiment_id INTEGER PRIMARY KEY REFERENCES experiments (id),
    cost          REAL NOT NULL CHECK (cost >= 0),
    cover         TEXT NOT NULL
) STRICT;

-- A row an experiment. Those of one pool differ in nothing but their seed, and only they may share a mean.
CREATE VIEW results AS
SELECT e.id AS experiment, e.study, i.name AS instance, e.solver, e.mode,
       e.options || coalesce(' workers=' || e.workers, '') AS options, e.seed, e.status, e.stop,
       coalesce(d.cost, e.cost) AS cost,
       CASE WHEN coalesce(d.cover, e.solution) IS NOT NULL THEN 'verified'
            WHEN e.cost IS NOT NULL THEN 'unverified' END AS verification,
       i.best_known, i.decimals, e.lower_bound,
       CASE WHEN coalesce(d.cost, e.cost) = e.lower_bound THEN 0.0
            ELSE round(100.0 * (1 - e.lower_bound / coalesce(d.cost, e.cost)), 3) END AS gap_percent,
       e.evaluations, b.evaluations AS evaluations_to_best, round(e.work, 9) AS work, round(b.work, 9) AS work_to_best,
       round(e.seconds, 3) AS seconds, round(b.seconds, 3) AS best_found_seconds,
       e.generations_done, e.generations, e.population, e.pxover, e.pmut, e.penalty, e.fct, e.time_limit, e.target,
       e.warm_start,
       trim(e.solver || ' ' || e.mode || ' ' || e.options) || coalesce(' workers=' || e.workers, '') || coalesce(' g' || e.generations, '') AS variant,
       printf('%d/%s/%d/%d/%s/%s', e.instance_id, e.settings_hash, e.generations, e.workers,
              (SELECT digest FROM warm_starts WHERE experiment_id = e.id), e.study) AS pool,
       e.time_limit IS NULL AND e.penalty <> 'time' AND NOT EXISTS (
           SELECT 1 FROM starts s WHERE s.experiment_id = e.id AND (s.version <> e.version OR s.platform <> e.platform)
       ) AS repeatable,
       e.error, i.hash AS instance_hash, e.version, e.platform, e.command, e.created_at, e.finished_at
FROM experiments e
JOIN instances i ON i.id = e.instance_id
LEFT JOIN drafts d ON d.experiment_id = e.id
LEFT JOIN improvements b ON d.experiment_id IS NULL AND b.experiment_id = e.id
    AND b.evaluations = (SELECT max(evaluations) FROM improvements WHERE experiment_id = e.id);

-- A row a run.
CREATE VIEW run_results AS
SELECT r.experiment_id AS experiment, e.study, i.name AS instance, e.solver, e.mode, e.seed, r.generation, r.slot,
       iif(r.stop = 'failed', 'failed', 'done') AS status, r.stop, r.cost,
       CASE WHEN r.solution IS NOT NULL THEN 'verified' WHEN r.cost IS NOT NULL THEN 'unverified' END AS verification,
       c.fitness, r.lower_bound, r.evaluations, r.work, r.seconds, r.error
FROM runs r
JOIN chromosomes c USING (experiment_id, generation, slot)
JOIN experiments e ON e.id = r.experiment_id
JOIN instances i ON i.id = e.instance_id;

-- The best cover of each experiment that has one.
CREATE VIEW best_covers AS
SELECT e.id AS experiment, coalesce(d.cost, s.cost) AS cost, coalesce(d.cover, s.cover) AS cover
FROM experiments e
LEFT JOIN drafts d ON d.experiment_id = e.id
LEFT JOIN solutions s ON s.experiment_id = e.id AND s.digest = e.solution
WHERE d.experiment_id IS NOT NULL OR s.digest IS NOT NULL;

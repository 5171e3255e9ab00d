// Package store reads and writes a database of experiments, and is the only code that speaks to SQLite.
// The schema is in package migrations. To solve a file, use package [scplab/solve] instead.
//
// A researcher needs little more than these:
//
//   - [Open] opens a database for reading, and [Store.Select] picks experiments by a [Filter].
//   - [Store.Experiments], [Store.Pools] and [Store.BestCovers] give their results. [Store.ExportRuns] and
//     the other Export methods give the rows behind those.
//   - [Store.Instance] and [Store.Source] give the problem, and its file's names for the sets and elements.
//   - [Store.SelectRaces] and [Store.Race] read the races of `scplab tune`.
//   - [Store.Query] runs any SQL.
//
// Whatever runs, checks, changes or copies a study ends its comment with "It is for scplab's own use."
// It is exported because the command line lives in other packages, and it trusts its caller: a cover, for one,
// is verified before it gets here.
package store

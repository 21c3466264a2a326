/** What every package needs and is no mathematics: failures, limits, threads, progress and whole files. */
package vemref.base;

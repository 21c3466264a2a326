/** What every package needs and is no mathematics: exceptions, limits, threads and progress. */
package vemref.base;

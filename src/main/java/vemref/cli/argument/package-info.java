/** Arguments that several commands share, and their parsing. */
package vemref.cli.argument;

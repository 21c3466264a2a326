/** What a computation shows: text, JSON, tables, pages and files for other programs. */
package vemref.report;

/** Every option with its type, help and default: {@link vemref.option.Option} is the one table. */
package vemref.option;

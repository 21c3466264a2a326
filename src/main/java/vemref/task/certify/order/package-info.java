/** Studies of orders: how errors are measured, and how an observed order is judged. */
package vemref.task.certify.order;

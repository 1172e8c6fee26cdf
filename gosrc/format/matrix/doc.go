// Package matrix reads codes: parity-check matrices as Matrix Market or as MacKay's alist, and stim's detector error
// models. It also reads their syndromes and weights. Its messages count rows and columns from 1, as the first two
// formats do, and name a detector as stim does.
package matrix

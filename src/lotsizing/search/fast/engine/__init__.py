"""The machinery under the algorithms: compiling, vector lanes, random streams and evaluation."""

"""SplitMix64 (Steele, Lea and Flood, 2014), a word or a vector of words at a time.

This file is plumbing. No algorithm needs it read.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from lotsizing.search.fast.engine.compiling import inlined
from lotsizing.search.fast.engine.lanes import INTEGERS, WIDTH, broadcast

GAMMA = np.uint64(0x9E3779B97F4A7C15)
MIX = (30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)  # shift and xor, then multiply
BLOCK_WORDS = WIDTH // 4
PAIR_WORDS = 2 * BLOCK_WORDS
ABREAST = 32  # words hashed at once. With fewer, the processor waits on its multiplications.


@inlined
def after(state: np.uint64, words: int) -> np.uint64:
    return state + np.uint64(words) * GAMMA


@intrinsic
def hashed(_: Any, state: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _mixed(builder, values[0])

    return types.uint64(types.uint64), generate


@intrinsic
def block_after(_: Any, state: Any) -> Any:
    """The next words, as sixteen integers."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        states = _states(builder, values[0], range(BLOCK_WORDS))
        return builder.bitcast(_mixed(builder, states), INTEGERS.llvm)

    return INTEGERS(types.uint64), generate


@intrinsic
def as_words(_: Any, array: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(array)(context, builder, values[0]).data
        return builder.bitcast(data, ir.IntType(64).as_pointer())

    return (types.CPointer(types.uint64)(array), generate) if array.layout == "C" else None


@intrinsic
def hash_many(_: Any, words: Any, k: Any) -> Any:
    """Replace the states from `words[k]` on by their words."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        for piece in _pieces(context, ABREAST):
            place = _vector_at(builder, values[0], values[1], piece)
            builder.store(_mixed(builder, builder.load(place, align=1)), place, align=1)
        return context.get_dummy_value()

    return types.none(words, types.intp), generate


def _storing(count: int, mix: bool) -> Any:
    """A function that stores from `words[k]` on the next states, or their words."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        words, k, state = values
        for piece in _pieces(context, count):
            states = _states(builder, state, piece)
            vector = _mixed(builder, states) if mix else states
            builder.store(vector, _vector_at(builder, words, k, piece), align=1)
        return context.get_dummy_value()

    return intrinsic(lambda _, words, k, state: (types.none(words, types.intp, state), generate))


store_block, store_many = _storing(BLOCK_WORDS, mix=True), _storing(ABREAST, mix=True)
store_pair_of_states = _storing(PAIR_WORDS, mix=False)


def _pieces(context: Any, count: int) -> list[range]:
    """The words to hash as one vector, and those to hash alone.

    Without AVX-512, vectors multiply 64-bit numbers slowly, so the scalar units take a quarter.
    """
    if count < ABREAST or "+avx512dq" in context.codegen().magic_tuple()[2]:
        return [range(count)]
    split = count * 3 // 4
    return [range(split), *(range(k, k + 1) for k in range(split, count))]


def _vector_at(builder: Any, words: Any, k: Any, piece: range) -> Any:
    place = builder.gep(words, [builder.add(k, k.type(piece.start))])
    return builder.bitcast(place, ir.VectorType(ir.IntType(64), len(piece)).as_pointer())


def _states(builder: Any, state: Any, piece: range) -> Any:
    states = broadcast(builder, state, len(piece))
    return builder.add(states, states.type([(k + 1) * int(GAMMA) % 2**64 for k in piece]))


def _mixed(builder: Any, z: Any) -> Any:
    for shift, factor in MIX:
        z = builder.mul(builder.xor(z, builder.lshr(z, z.type(shift))), z.type(factor))
    return z

/**
 * Embedders and rerankers that run in this process, from a folder laid out as sentence-transformers
 * saves it. Read {@link dev.hopline.model.onnx.ModelFinder} first: it turns a model's address,
 * {@code hf:} or {@code file:}, into files on disk, and downloads those that are missing.
 *
 * <p>A cached model needs no network. Each model is tried on an input of full length when it is
 * loaded, so an unsuitable one is refused then, not at its first use.
 */
@NullMarked
package dev.hopline.model.onnx;

import org.jspecify.annotations.NullMarked;

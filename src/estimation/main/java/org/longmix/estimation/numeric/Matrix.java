package org.longmix.estimation.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A small dense matrix on one flat array. The likelihood does thousands of tiny products in an iteration, where the
 * checks and copies of Commons Math cost more than the arithmetic. Methods named add or set change the matrix; the
 * others return a new one.
 */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] cells;

    public Matrix(int rows, int columns) {
        this(rows, columns, new double[rows * columns]);
    }

    /** Shares the array, which holds the matrix row by row. */
    public Matrix(int rows, int columns, double[] cells) {
        if (cells.length != (long) rows * columns) {
            throw new IllegalArgumentException(cells.length + " cells for a " + rows + " x " + columns + " matrix");
        }
        this.rows = rows;
        this.columns = columns;
        this.cells = cells;
    }

    public static Matrix identity(int size) {
        Matrix identity = new Matrix(size, size);
        identity.addToDiagonal(1);
        return identity;
    }

    public static Matrix of(double[][] rows) {
        Matrix matrix = new Matrix(rows.length, rows.length == 0 ? 0 : rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.cells, i * matrix.columns, matrix.columns);
        }
        return matrix;
    }

    public static Matrix column(double[] values) {
        return new Matrix(values.length, 1, values.clone());
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The backing array, row by row. */
    public double[] cells() {
        return cells;
    }

    public double get(int row, int column) {
        return cells[row * columns + column];
    }

    public void set(int row, int column, double value) {
        cells[row * columns + column] = value;
    }

    public void setSymmetric(int row, int column, double value) {
        set(row, column, value);
        cells[column * columns + row] = value;
    }

    public void add(int row, int column, double value) {
        cells[row * columns + column] += value;
    }

    /** Adds to a cell and, off the diagonal, to its mirror image. */
    public void addSymmetric(int row, int column, double value) {
        add(row, column, value);
        if (row != column) {
            cells[column * columns + row] += value;
        }
    }

    public void addToDiagonal(double value) {
        for (int i = 0; i < rows; i++) {
            add(i, i, value);
        }
    }

    public void addScaled(double factor, Matrix other) {
        Vectors.addScaled(cells, factor, other.cells);
    }

    /** this += factor * x y' */
    public void addOuter(double factor, double[] x, double[] y) {
        for (int i = 0; i < rows; i++) {
            addRow(i * columns, factor * x[i], y, 0, columns);
        }
    }

    /** this += factor * a' b */
    public void addCrossProduct(double factor, Matrix a, Matrix b) {
        addCrossProduct(factor, a.cells, b.cells, a.rows);
    }

    /** The same, for so many rows of a and b held one after the other. Four rows at a time spare most loads and stores. */
    public void addCrossProduct(double factor, double[] a, double[] b, int count) {
        int k = 0;
        for (; k + 3 < count; k += 4) {
            for (int i = 0; i < rows; i++) {
                addFourRows(i * columns, factor, a, k * rows + i, rows, b, k * columns);
            }
        }
        for (; k < count; k++) {
            for (int i = 0; i < rows; i++) {
                addRow(i * columns, factor * a[k * rows + i], b, k * columns, columns);
            }
        }
    }

    /** Adds four rows of b, weighted by four cells of a that lie a stride apart. */
    private void addFourRows(int at, double factor, double[] a, int weight, int stride, double[] b, int from) {
        double f0 = factor * a[weight];
        double f1 = factor * a[weight + stride];
        double f2 = factor * a[weight + 2 * stride];
        double f3 = factor * a[weight + 3 * stride];
        if (f0 == 0 && f1 == 0 && f2 == 0 && f3 == 0) {
            return;
        }
        int n = columns;
        for (int j = 0; j < n; j++) {
            cells[at + j] +=
                    (f0 * b[from + j] + f1 * b[from + n + j]) + (f2 * b[from + 2 * n + j] + f3 * b[from + 3 * n + j]);
        }
    }

    /** this += factor * W'W, where W's columns are the arrays from {@code first} on, up to a length */
    public void addGram(double factor, double[][] arrays, int first, int length) {
        addProducts(factor, arrays, arrays, first, length, true);
    }

    /** this += factor * U'W, where their columns are the arrays from {@code first} on, up to a length */
    public void addProducts(double factor, double[][] left, double[][] right, int first, int length) {
        addProducts(factor, left, right, first, length, false);
    }

    private void addProducts(
            double factor, double[][] left, double[][] right, int first, int length, boolean symmetric) {
        double[] sums = new double[4];
        for (int i = 0; i < rows; i += 2) {
            int nextI = Math.min(i + 1, rows - 1);
            for (int j = 0; j < (symmetric ? i + 1 : columns); j += 2) {
                int nextJ = Math.min(j + 1, columns - 1);
                Vectors.fourDots(
                        left[first + i], left[first + nextI], right[first + j], right[first + nextJ], length, sums);
                for (int a = i; a <= nextI; a++) {
                    for (int b = j; b <= nextJ; b++) {
                        double sum = factor * sums[2 * (a - i) + b - j];
                        add(a, b, sum);
                        if (symmetric && j < i) {
                            add(b, a, sum);
                        }
                    }
                }
            }
        }
    }

    /** Replaces the matrix by the mean of it and its transpose. */
    public void symmetrise() {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < i; j++) {
                setSymmetric(i, j, 0.5 * (get(i, j) + get(j, i)));
            }
        }
    }

    /** Adds a smaller matrix, with its first cell at the given place. */
    public void addBlock(int row, int column, double factor, Matrix block) {
        for (int i = 0; i < block.rows; i++) {
            addRow((row + i) * columns + column, factor, block.cells, i * block.columns, block.columns);
        }
    }

    private void addRow(int at, double factor, double[] source, int from, int length) {
        if (factor != 0) {
            for (int j = 0; j < length; j++) {
                cells[at + j] += factor * source[from + j];
            }
        }
    }

    public double[] row(int row) {
        return Arrays.copyOfRange(cells, row * columns, (row + 1) * columns);
    }

    public Matrix block(int row, int column, int height, int width) {
        Matrix block = new Matrix(height, width);
        for (int i = 0; i < height; i++) {
            System.arraycopy(cells, (row + i) * columns + column, block.cells, i * width, width);
        }
        return block;
    }

    public Matrix copy() {
        return new Matrix(rows, columns, cells.clone());
    }

    public Matrix transpose() {
        Matrix transpose = new Matrix(columns, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                transpose.cells[j * rows + i] = cells[i * columns + j];
            }
        }
        return transpose;
    }

    public Matrix plus(double factor, Matrix other) {
        return new Matrix(rows, columns, Vectors.moved(cells, factor, other.cells));
    }

    public Matrix times(double factor) {
        Matrix scaled = copy();
        Vectors.scale(scaled.cells, factor);
        return scaled;
    }

    public Matrix times(Matrix right) {
        Matrix product = new Matrix(rows, right.columns);
        int width = right.columns;
        for (int i = 0; i < rows; i++) {
            int k = 0;
            for (; k + 3 < columns; k += 4) {
                product.addFourRows(i * width, 1, cells, i * columns + k, 1, right.cells, k * width);
            }
            for (; k < columns; k++) {
                product.addRow(i * width, cells[i * columns + k], right.cells, k * width, width);
            }
        }
        return product;
    }

    /** Reads as many elements of x as this matrix has columns. */
    public double[] times(double[] x) {
        double[] product = new double[rows];
        timesInto(x, product);
        return product;
    }

    public void timesInto(double[] x, double[] product) {
        for (int i = 0; i < rows; i++) {
            product[i] = rowDot(i, x, 0);
        }
    }

    /** this' right */
    public Matrix transposeTimes(Matrix right) {
        Matrix product = new Matrix(columns, right.columns);
        product.addCrossProduct(1, this, right);
        return product;
    }

    /** this right' */
    public Matrix timesTranspose(Matrix right) {
        Matrix product = new Matrix(rows, right.rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < right.rows; j++) {
                product.set(i, j, rowDot(i, right.cells, j * columns));
            }
        }
        return product;
    }

    private double rowDot(int row, double[] x, int from) {
        double sum = 0;
        for (int j = 0; j < columns; j++) {
            sum += cells[row * columns + j] * x[from + j];
        }
        return sum;
    }

    /** x' this x, on as many elements of x as this matrix has rows. */
    public double quadratic(double[] x) {
        return Vectors.dot(times(x), x);
    }

    /** The sum of the products of matching cells: tr(this' other). */
    public double dot(Matrix other) {
        return Vectors.dot(cells, other.cells);
    }

    public double trace() {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += get(i, i);
        }
        return sum;
    }

    public double[][] toArray() {
        return IntStream.range(0, rows).mapToObj(this::row).toArray(double[][]::new);
    }
}

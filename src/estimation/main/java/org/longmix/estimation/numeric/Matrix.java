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
            Products.addRow(cells, i * columns, factor * x[i], y, 0, columns);
        }
    }

    /** this += factor * a' b */
    public void addCrossProduct(double factor, Matrix a, Matrix b) {
        addCrossProduct(factor, a.cells, b.cells, a.rows);
    }

    /** The same, for so many rows of a and b held one after the other.  */
    public void addCrossProduct(double factor, double[] a, double[] b, int count) {
        for (int i = 0; i < rows; i++) {
            Products.addCombination(this, i, factor, a, i, rows, b, count);
        }
    }

    /** this += factor * W'W, where W's columns are the arrays from {@code first} on, up to a length */
    public void addGram(double factor, double[][] arrays, int first, int length) {
        Products.addOfColumns(this, factor, arrays, arrays, first, length, true);
    }

    /** this += factor * U'W, where their columns are the arrays from {@code first} on, up to a length */
    public void addProducts(double factor, double[][] left, double[][] right, int first, int length) {
        Products.addOfColumns(this, factor, left, right, first, length, false);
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
            Products.addRow(cells, (row + i) * columns + column, factor, block.cells, i * block.columns, block.columns);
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
        for (int i = 0; i < rows; i++) {
            Products.addCombination(product, i, 1, cells, i * columns, 1, right.cells, columns);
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

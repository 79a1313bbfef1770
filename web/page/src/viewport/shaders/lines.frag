void main() { write(colour.rgb); }

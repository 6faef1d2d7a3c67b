' The workbook's one way to Python: through the add-in in Excel, and through a script in LibreOffice Calc.
' Saved workbooks keep this code for ever, so it knows only a name and a list of arguments.
Option Explicit
Option Private Module

Private Const ADD_IN As String = "weibull_xl.xlam"
Private Const FIRST_TABLE As Long = 4 ' among the arguments of WEIBULL_SHEET, counted from 0
Private Const NEVER_NARROWED As Long = 12 ' columns: the widest table whose view relies on its width

' What every cell function calls. The answer is a value, a 2-D array, or a "#..." text.
Public Function WeibullCall(functionName As String, args As Variant) As Variant
    If functionName = "WEIBULL_SHEET" Then NarrowTables args
    If WeibullInCalc() Then
        WeibullCall = WeibullCalcCall(functionName, args)
    Else
        WeibullCall = WeibullPadded(ExcelCall(functionName, args))
    End If
End Function

Private Function ExcelCall(functionName As String, args As Variant) As Variant
    Dim plain As Variant
    On Error GoTo Failed
    If InStr(Application.OperatingSystem, "Mac") > 0 Then
        ExcelCall = "#Excel for Mac cannot run these formulas. Use Excel on Windows, or LibreOffice Calc"
    ElseIf Not WeibullAddInIsOpen() Then
        ExcelCall = "#The Weibull add-in is not loaded. Close Excel, run ""weibull-xl install"" or double-click " & _
            "Set up in the Weibull zip, open this workbook again and press Refit"
    Else
        plain = WeibullValues(args)
        If IsArray(plain) Then
            ExcelCall = Application.Run(ADD_IN & "!WeibullBridge", functionName, plain)
        Else
            ExcelCall = plain
        End If
    End If
    Exit Function
Failed:
    ExcelCall = Left$("#Excel could not call the Weibull add-in. Run ""weibull-xl doctor"", or Check Weibull for " & _
        "Excel in the Start menu. " & Err.Description, 255)
End Function

' Leaves out the empty columns on the right of a wide table, such as the log.
Private Sub NarrowTables(args As Variant)
    Dim area As Object, i As Long, across As Long
    On Error GoTo SentWhole
    For i = FIRST_TABLE To UBound(args)
        If IsObject(args(i)) Then
            Set area = args(i)
            If area.Columns.Count > NEVER_NARROWED And area.Areas.Count = 1 Then
                across = FilledColumns(area)
                If across < NEVER_NARROWED Then across = NEVER_NARROWED
                Set args(i) = area.Resize(area.Rows.Count, across)
            End If
        End If
    Next i
SentWhole:
End Sub

' The columns up to the last one that holds anything.
Private Function FilledColumns(ByVal area As Object) As Long
    Dim across As Long
    If WeibullInCalc() Then
        across = WeibullCalcFilledColumns(area)
    Else
        For across = area.Columns.Count To 1 Step -1
            If Application.WorksheetFunction.CountA(area.Columns(across)) > 0 Then Exit For
        Next across
    End If
    FilledColumns = across
End Function

' Without this test, Application.Run would look for a file of that name in the current folder.
Public Function WeibullAddInIsOpen() As Boolean
    On Error GoTo NotOpen
    WeibullAddInIsOpen = Len(Application.Workbooks(ADD_IN).Name) > 0
NotOpen:
End Function
